import { describe, expect, onTestFinished, test, vi } from "vitest";
import { newCounters } from "../../src/core/source";
import { boson } from "../../src/main/cameras/boson/family";
import { c256 } from "../../src/main/cameras/c256/family";
import type { CameraFamily } from "../../src/main/cameras/family";
import { Options } from "../../src/main/cameras/options";
import { GuardedControls } from "../../src/main/engine/sources/guarded-controls";
import { openSource } from "../../src/main/engine/sources/open-source";
import type { LinkStatus } from "../../src/main/engine/sources/opened-source";
import { circuitBoard } from "../../src/main/simulation/scenes/circuit-board";
import { systemLinks } from "../../src/main/transports/system-links";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { openSerial, patiently, terminalPair } from "./terminal-pair";

/** The real driver on one pseudo-terminal, and the simulated camera on the other. */
async function overSerial(family: CameraFamily, model: string, folder?: string) {
  const module = await family.load();
  const port = module.simulate(model, { scene: circuitBoard, seed: 1, variant: {} }).serial!;
  const { near, far, pull } = await terminalPair(folder);
  const camera = await openSerial(far, port.baudRate);
  camera.listen((chunk) => {
    // A byte at a time, as a UART delivers them.
    for (const { bytes } of port.receive(chunk)) for (const byte of bytes) void camera.write(Uint8Array.of(byte));
  }, vi.fn());

  const connect = async () => {
    const connected = await module.connect(new Options(family.id, { serial: near }), {
      links: systemLinks,
      signal: new AbortController().signal,
      counters: newCounters(),
      logExchange: vi.fn(),
      warn: vi.fn(),
    });
    onTestFinished(() => connected.close());
    return { connected, controls: new GuardedControls(connected.controls!) };
  };
  return { connect, pull, near };
}

describe.skipIf(lacks("socat")).each([
  { family: boson, model: "boson-320", name: /Boson 320/, id: "ffc.mode", value: "manual" },
  { family: c256, model: "c256", name: /C256/, id: "radiometry.emissivity", value: 0.5 },
])("$model through serialport", ({ family, model, name, id, value }) => {
  test("is identified, runs an FFC, and keeps a setting for the next connection", async () => {
    const { connect } = await overSerial(family, model);
    const first = await connect();
    expect(first.connected.info.model).toMatch(name);
    expect(await first.controls.get(id)).not.toBe(value);
    await first.controls.set(id, value);
    await first.controls.run("ffc.run");
    await first.connected.close();
    expect(await (await connect()).controls.get(id)).toBe(value);
  });

  test("without video, shows its problem unasked, and is back each time that the port is", async () => {
    const folder = temporaryFolder();
    let cable = await overSerial(family, model, folder);
    const statuses: LinkStatus[] = [];
    const onStatus = (status: LinkStatus) => statuses.push(status);
    const source = await openSource({ spec: `${family.id}:serial=${cable.near}` }, { reconnect: true, onStatus });
    onTestFinished(() => source.close());
    for (let round = 0; round < 2; round++) {
      statuses.length = 0;
      await cable.pull();
      await expect
        .poll(() => statuses[0], patiently)
        .toEqual({ status: "reconnecting", problem: expect.stringContaining("disconnected") });
      cable = await overSerial(family, model, folder);
      await expect.poll(() => statuses.at(-1), patiently).toEqual({ status: "ready" });
      expect(await source.settings!.set(id, value)).toBe(value);
    }
  });

  test("says that it is disconnected once the cable is pulled", async () => {
    const { connect, pull } = await overSerial(family, model);
    const { controls } = await connect();
    await pull();
    await expect(controls.set(id, value)).rejects.toMatchObject({ failure: "disconnected" });
  });
});
