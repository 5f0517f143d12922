import { expect, test } from "vitest";
import { analysisRequestSchema } from "../../src/api/schemas/analysis-request";
import { Cancelled } from "../../src/api/wire-error";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";
import { captureOf, WAVE_LAYOUT, wave } from "./support/wave-capture";

test("a file's result outlives its source, and its image opens as one", async () => {
  const { engine, client, open } = await testEngine();
  const source = await open({ spec: captureOf(temporaryFolder(), 215, wave), layout: WAVE_LAYOUT, scale: 0.01 });
  const { id } = await client.call("analysis.run", {
    source,
    request: { kind: "lockin", frequencyHz: 0.5, spots: [] },
  });
  await client.call("source.close", { source });
  expect(engine.analyses.all).toMatchObject([{ id, frames: 215 }]);

  const { path } = await client.call("analysis.saveImage", { result: id, image: "amplitude" });
  const { readings } = await nextFrame(client, await open(path));
  expect(readings).toMatchObject({ unit: "deltaK", frame: { max: expect.closeTo(1.5, 2) } });
  await client.call("analysis.remove", { result: id });
  await expect(client.call("analysis.image", { result: id, image: "phase" })).rejects.toThrow(/removed/);
});

test("a live lock-in builds up, and can be finished or cancelled", async () => {
  const { engine, client, open, reaches } = await testEngine();
  const source = await open("sim:lepton-2.5,scene=periodic,frequency=2");
  const start = () => client.call("analysis.run", { source, request: { kind: "lockin", frequencyHz: 2, spots: [] } });
  const framesSoFar = async () => (await client.call("analysis.preview", { source }))?.result.frames ?? 0;

  const running = start();
  await expect.poll(framesSoFar, { timeout: 60_000 }).toBeGreaterThan(12);
  await expect(start()).rejects.toThrow(/running already/);
  await expect(client.call("source.close", { source })).rejects.toThrow(/An analysis is running/);
  await client.call("analysis.stop", { source, keep: true });
  expect((await running).frames).toBeGreaterThan(12);

  const cancelled = start().catch((error) => error);
  await reaches(source, { analysis: { kind: "lockin" } });
  await client.call("analysis.stop", { source, keep: false });
  expect(await cancelled).toBeInstanceOf(Cancelled);
  expect(engine.analyses.all).toHaveLength(1);
  expect(engine.sources.get(source).state.busy).toBeUndefined();
});

test.each([
  [{ kind: "noise" }, true],
  [{ kind: "noise", frames: 16, grade: "consumer" }, true],
  [{ kind: "noise", frames: 1 }, false],
  [{ kind: "noise", grade: "best" }, false],
  [{ kind: "noise", seconds: 1 }, false],
  [{ kind: "lockin", frequencyHz: 0.5, spots: [{ x: 1, y: 2, name: "Q1" }] }, true],
  [{ kind: "lockin", spots: [] }, false],
  [{ kind: "pulse", frequencies: 2.5, spots: [] }, false],
  [{ kind: "pulse", frequencies: 9, spots: [] }, false],
  [{ kind: "time-constant", channel: "frame.max", seconds: 3 }, true],
  [{ kind: "fourier" }, false],
])("the request %j is accepted: %s", (request, accepted) => {
  expect(analysisRequestSchema.safeParse(request).success).toBe(accepted);
});
