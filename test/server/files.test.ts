import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { testServer } from "./support/test-server";

const POLL_OPTIONS = { timeout: 60_000 };
const at = (route: string, query: Record<string, string>) => `${route}?token=TOKEN&${new URLSearchParams(query)}`;

async function fileServer(servedSpec?: string) {
  const server = await testServer({ servedSpecs: servedSpec ? [servedSpec] : [] });
  const post = (route: string, query: Record<string, string>, body?: string) =>
    server.http(at(route, query), { method: "POST", body });
  return {
    ...server,
    post,
    created: async (...given: Parameters<typeof post>): Promise<string> => JSON.parse((await post(...given)).body).path,
    download: (path: string) => server.http(at("/files", { path })),
  };
}

test("an upload keeps its name, never replaces another, and comes back as an attachment", async () => {
  const { created, download, folder } = await fileServer();
  const name = "Prüfung (1).html";
  const paths = [await created("/files", { name }, "one"), await created("/files", { name }, "")];
  expect(paths).toEqual([join(folder, "imports", name), join(folder, "imports/Prüfung (1)_2.html")]);
  expect(await download(paths[0]!)).toMatchObject({
    body: "one",
    headers: {
      "content-type": "application/octet-stream",
      "content-disposition": "attachment; filename*=UTF-8''Pr%C3%BCfung%20%281%29.html",
    },
  });
  expect(await download(paths[1]!)).toMatchObject({ status: 200, body: "" });
});

test("a folder is uploaded file by file, and a capture gets a free name", async () => {
  const { created, folder } = await fileServer();
  const frames = await created("/folders", { name: "run" });
  for (const name of ["1.tif", "2.tif"]) await created("/files", { name, folder: frames }, name);
  expect(readdirSync(join(folder, "imports/run"))).toEqual(["1.tif", "2.tif"]);
  writeFileSync(await created("/capture-names", { name: "a.csv" }), "");
  expect(await created("/capture-names", { name: "a.csv" })).toBe(join(folder, "captures/a_2.csv"));
});

test.each(["../../escape.txt", "..", "/tmp/x", "a\\..\\b", "nul\0\n.txt", ".hidden", "é".repeat(900)])(
  "the name %#, whatever it holds, stays one visible name in the imports folder",
  async (name) => {
    const { created, folder } = await fileServer();
    const path = await created("/files", { name }, "content");
    expect(dirname(path)).toBe(join(folder, "imports"));
    expect(basename(path)).toMatch(/^[^.\p{Cc}\\][^\p{Cc}\\]*$/u);
    expect(readFileSync(path, "utf8")).toBe("content");
  },
);

test("an upload that breaks off leaves nothing", async () => {
  const { begin, folder } = await fileServer();
  const imports = join(folder, "imports");
  mkdirSync(imports);
  const upload = begin(at("/files", { name: "a.seq" }), { method: "POST", headers: { "content-length": 1000 } });
  upload.on("error", () => undefined).write("the start");
  await expect.poll(() => readdirSync(imports), POLL_OPTIONS).toHaveLength(1);
  upload.destroy();
  await expect.poll(() => readdirSync(imports), POLL_OPTIONS).toEqual([]);
});

test("no path and no link leads out of the data folder, over HTTP or the API", async () => {
  const served = rampCapture();
  const { connect, download, post, folder } = await fileServer(served);
  const outside = temporaryFolder();
  const theirs = join(outside, "theirs.raw");
  writeFileSync(theirs, "x".repeat(24));
  mkdirSync(join(folder, "imports"));
  mkdirSync(join(folder, "state"), { recursive: true });
  writeFileSync(join(folder, "state/own.raw"), "x".repeat(24));
  symlinkSync(outside, join(folder, "imports/way-out"));
  symlinkSync(theirs, join(folder, "link.raw"));

  const { client } = await connect();
  const open = (spec: string) => client.call("source.open", { address: { spec, layout: "raw16,size=4x3" } });
  const { source } = await open(served);
  expect((await download(served)).status).toBe(200);
  for (const path of [theirs, relative(folder, theirs), "link.raw", "imports/way-out/theirs.raw", "state/own.raw"]) {
    expect((await download(path)).status, path).toBe(403);
    await expect(open(path), path).rejects.toThrow("A browser can reach only");
    await expect(client.call("snapshot.save", { source, path, confirmed: true })).rejects.toThrow("can reach only");
  }
  for (const into of [outside, "imports/way-out", "state", ".", dirname(served)]) {
    expect((await post("/files", { name: "new.txt", folder: into }, "x")).status, into).toBe(400);
  }
  expect(readdirSync(outside)).toEqual(["theirs.raw"]);
});

test("a request for a folder, a missing file or nothing at all is answered in words", async () => {
  const { download, http } = await fileServer();
  for (const path of [".", "gone.jpg"])
    expect(await download(path)).toMatchObject({ status: 404, body: expect.stringContaining("not a file") });
  expect(await http("/files?token=TOKEN")).toMatchObject({ status: 400, body: "This request needs a path." });
});
