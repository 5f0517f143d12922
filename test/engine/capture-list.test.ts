import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { zipFolder } from "../../src/main/engine/features/captures/zip-folder";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";

test("a capture is renamed and deleted with its sidecar, and nothing else is", async () => {
  const { client, open, folder } = await testEngine();
  const source = await open("sim:lepton-3.5");
  await nextFrame(client, source);
  const first = await client.call("snapshot.save", { source, ending: ".csv" });
  const second = await client.call("snapshot.save", { source, ending: ".csv" });
  const { path } = await client.call("captures.rename", { path: first.path, name: " Oven 3.csv " });
  expect(basename(path)).toBe("Oven 3.csv");
  expect(existsSync(`${path}.graybody.json`)).toBe(true);
  expect((await client.call("captures.list", {}))!.total).toBe(2);

  const refusals = { "Oven 3": /already/, "../up": /cannot hold/, " ": /empty/, ["x".repeat(201)]: /too long/ };
  for (const [name, message] of Object.entries(refusals)) {
    await expect(client.call("captures.rename", { path: second.path, name })).rejects.toThrow(message);
  }
  const elsewhere = join(folder, "notes.txt");
  writeFileSync(elsewhere, "mine");
  for (const other of [elsewhere, join(folder, "captures")]) {
    await expect(client.call("captures.delete", { path: other, confirmed: true })).rejects.toThrow(/not among/);
  }
  await expect(client.call("captures.delete", { path })).rejects.toThrow(/cannot be undone/);
  await open(second.path);
  await expect(client.call("captures.delete", { path: second.path, confirmed: true })).rejects.toThrow(/is open/);
  await client.call("captures.delete", { path, confirmed: true });
  expect(readdirSync(join(folder, "captures")).sort()).toEqual(
    [second.path, second.sidecar!].map((each) => basename(each)),
  );
});

test("converting a folder tells files of one name apart by their endings", async () => {
  const { client } = await testEngine();
  const folder = temporaryFolder();
  for (const name of ["x.csv", "x.txt", "y.csv"]) writeFileSync(join(folder, name), "20,21\n22,23\n");
  const { into } = await client.call("export.folder", { folder, ending: ".tif" });
  expect(readdirSync(into).sort()).toEqual(["x_csv.tif", "x_txt.tif", "y.tif"]);
  expect((await client.call("captures.list", {}))!.captures).toMatchObject([{ kind: "folder", files: 3 }]);
});

test("the JPEG of a saturated plate warns of saturation, and not of a wide span", async () => {
  const { client, open } = await testEngine();
  const source = await open("sim:lepton-3.5,scene=plate,temperature=600");
  await nextFrame(client, source, ({ readings }) => readings.frame.overRange > 0);
  const { warnings } = await client.call("snapshot.save", { source, ending: ".jpg" });
  expect(warnings).toEqual([expect.stringMatching(/range/)]);
});

test.skipIf(lacks("python3"))("Python reads a zipped folder", async () => {
  const folder = join(temporaryFolder(), "Prüfung");
  mkdirSync(join(folder, "inner"), { recursive: true });
  writeFileSync(join(folder, "a.txt"), "one");
  writeFileSync(join(folder, "inner/empty"), "");
  const { bytes, chunks } = await zipFolder(folder);
  await writeFile(`${folder}.zip`, chunks);
  const script =
    "import json,os,sys,zipfile; z=zipfile.ZipFile(sys.argv[1]); print(json.dumps([os.path.getsize(sys.argv[1]), {n: z.read(n).decode() for n in z.namelist()}]))";
  const read = JSON.parse(execFileSync("python3", ["-c", script, `${folder}.zip`], { encoding: "utf8" }));
  expect(read).toEqual([bytes, { "Prüfung/a.txt": "one", "Prüfung/inner/empty": "" }]);
});
