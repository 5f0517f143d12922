import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/temporary-folder";
import { testEngine } from "../support/test-engine";

function folderWithFixtures() {
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, "../fixtures/state-v1"), join(folder, "state"), { recursive: true });
  const analyses = join(folder, "state/analyses");
  return { folder, analyses, result: join(analyses, readdirSync(analyses).find((name) => name.endsWith(".result"))!) };
}

test("a stored result has its images, and its files go when it is removed", async () => {
  const { folder, analyses } = folderWithFixtures();
  const { engine, client } = await testEngine(folder);
  expect(engine.analyses.all).toMatchObject([{ kind: "noise", source: { simulated: true } }]);
  const result = engine.analyses.all[0]!.id;
  expect((await client.call("analysis.image", { result, image: "fixed-pattern" })).counts).toHaveLength(80 * 60);
  await client.call("analysis.remove", { result });
  expect(readdirSync(analyses)).toEqual([]);
});

test.each([
  ["is damaged", (text: string) => text.replace('"frames"', '"framez"')],
  ["is from a newer Graybody", (text: string) => text.replace('"version":1', '"version":2')],
])("a result that %s is set aside with one notice", async (says, change) => {
  const { folder, analyses, result } = folderWithFixtures();
  writeFileSync(result, change(readFileSync(result, "latin1")), "latin1");
  const { engine, notices } = await testEngine(folder);
  expect(engine.analyses.all).toEqual([]);
  expect(notices.map(({ message }) => message)).toEqual([expect.stringMatching(`${says}.*set aside`)]);
  expect(readdirSync(analyses).join()).toContain(".damaged");
});

test("an item of a report arrives in pieces, and one out of turn or with a path for a key is refused", async () => {
  const { client } = await testEngine();
  const write = (key: string, offset: number, ...bytes: number[]) =>
    client.call("report.writeItem", { key, offset, total: 4, bytes: Uint8Array.from(bytes) });
  await write("a1", 0, 1, 10);
  expect((await client.call("report.read", {})).itemKeys).toEqual([]);
  await expect(write("a1", 3, 4)).rejects.toThrow(/out of turn/);
  await write("a1", 2, 3, 4);
  expect([...(await client.call("report.readItem", { key: "a1" }))!]).toEqual([1, 10, 3, 4]);
  await expect(write("../a1", 0, 1, 2, 3, 4)).rejects.toThrow(/hexadecimal/);
});
