import { expect, test } from "vitest";
import { nextFrame, testEngine } from "../../support/test-engine";

const blackbody = { id: "b", name: "Blackbody", shape: { kind: "box", x: 69, y: 15, width: 2, height: 2 } } as const;

test.each(["sim:vm-051", "sim:vm-051,driver=kernel"])(
  "%s changes depth while it streams, and comes back from a pulled cable at its defaults",
  async (spec) => {
    const { client, open, reaches } = await testEngine();
    const source = await open(spec);
    await client.call("workspace.update", { source, changes: { regions: [blackbody] } });
    await reaches(source, { status: "live" });
    await client.call("camera.write", { source, setting: "output.depth", value: "16" });
    const deep = await nextFrame(client, source, ({ frame }) => frame.counts[0]! > 1023);
    expect(deep.readings.regions.b!.mean).toBeCloseTo(323.15, 0);

    await client.call("simulator.inject", { source, fault: "unplug" });
    await reaches(source, { status: "reconnecting" });
    await client.call("simulator.inject", { source, fault: "clear" });
    const again = await nextFrame(client, source, ({ frame }) => frame.counts[0]! <= 1023);
    expect(again.readings.regions.b!.mean).toBeCloseTo(323.15, 0);
  },
);
