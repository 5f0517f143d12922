import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onlyDataFolder } from "../../src/main/engine/host/file-access";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { testEngine } from "../support/test-engine";

const FRAMES = 5000;
const longRamp = () => ({ spec: rampCapture(FRAMES), layout: "raw16,size=4x3", scale: 0.01 });

test.each([
  ["all.tif", false],
  ["each.csv", false],
  ["readings.csv", true],
])("cancelling the export of %s leaves nothing behind", async (name, readings) => {
  const { client, open } = await testEngine();
  const folder = temporaryFolder();
  const request = { source: await open(longRamp()), path: join(folder, name), first: 0, count: FRAMES, readings };
  const cancel = new AbortController();
  const exporting = client.call("export.frames", request, { signal: cancel.signal, progress: () => cancel.abort() });
  await expect(exporting).rejects.toThrow("Cancelled");
  expect(readdirSync(folder)).toEqual([]);
});

test("closing the file during its export leaves nothing behind", async () => {
  const { client, open } = await testEngine();
  const [folder, source] = [temporaryFolder(), await open(longRamp())];
  let closed: Promise<void> | undefined;
  const progress = () => {
    closed ??= client.call("source.close", { source, confirmed: true });
  };
  const request = { source, path: join(folder, "each.csv"), first: 0, count: FRAMES };
  await expect(client.call("export.frames", request, { progress })).rejects.toThrow();
  await closed;
  expect(readdirSync(folder)).toEqual([]);
});

test("a browser exports and converts only inside the data folder", async () => {
  const { engine, folder, open } = await testEngine();
  const source = await open(longRamp());
  const browser = engine.connect(onlyDataFolder(engine.folder));
  const outside = temporaryFolder();
  for (const refused of [
    browser.call("export.frames", { source, path: join(outside, "a.tif"), first: 0, count: 1 }),
    browser.call("export.folder", { folder: outside, ending: ".tif" }),
    browser.call("export.folder", { folder, parent: outside, ending: ".tif" }),
  ].map((call) => expect(call).rejects.toThrow(/only the files in/))) {
    await refused;
  }
  expect(readdirSync(outside)).toEqual([]);
});
