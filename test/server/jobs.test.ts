import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { served } from "./support/served";
import { clientsOf } from "./support/test-server";

test("the built server snapshots, exports and converts in its job workers, and a job's refusal keeps its kind", async () => {
  const { url, folder, ask } = await served("sim:p2-pro");
  const { client } = await clientsOf(url).connect();
  const snapshots = await Promise.all([0, 1, 2, 3, 4].map(() => ask("snapshot?ending=.tif", {})));
  const paths: string[] = snapshots.map(({ body }) => body.path);
  expect(new Set(paths).size).toBe(5);
  expect((await ask(`snapshot?path=${paths[0]}`, {})).status).toBe(409);

  const fractions: number[] = [];
  const progress = (fraction: number) => void fractions.push(fraction);
  const { files } = await client.call(
    "export.folder",
    { folder: "captures", ending: ".npy", parent: "." },
    { progress },
  );
  expect(files.map(({ output }) => existsSync(output!))).toEqual(Array(5).fill(true));
  expect(fractions.at(-1)).toBe(1);
  expect(await client.call("captures.thumbnail", { path: paths[0]! })).toMatchObject({ width: 128, frames: 1 });

  const { source } = await client.call("source.open", { address: { spec: paths[0]! } });
  const exportTo = (path: string) => client.call("export.frames", { source, path, first: 0, count: 1 });
  await exportTo("before.npy");
  expect(readFileSync(join(folder, "before.npy"))).toEqual(
    readFileSync(files.find(({ input }) => input === paths[0])!.output!),
  );
  // What is open can still be saved after its file has gone.
  rmSync(paths[0]!);
  await exportTo("after.npy");
  expect(readFileSync(join(folder, "after.npy"))).toEqual(readFileSync(join(folder, "before.npy")));
});
