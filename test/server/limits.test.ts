import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { decodeMessage, encodeMessage, MAX_JSON_DEPTH } from "../../src/api/message-codec";
import { writeAtomically } from "../../src/main/files/write-atomically";
import { STALL_MS } from "../../src/main/server/guards";
import { POLL_OPTIONS } from "../recording/support/recordings";
import { testServer } from "./support/test-server";

/** Stands in for a small disk: what is free is its size less the files in the folder that is asked about. */
const disk = vi.hoisted(() => ({ bytes: 1e12, leastFreeBytes: 1e12 }));
vi.mock("node:fs/promises", async (original) => ({
  ...(await original<object>()),
  statfs: async (folder: string) => {
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0);
    const bavail = sizes.reduce((free, size) => free - size, disk.bytes);
    disk.leastFreeBytes = Math.min(disk.leastFreeBytes, bavail);
    return { blocks: disk.bytes, bsize: 1, bavail };
  },
}));

async function serverWithDisk(bytes: number) {
  Object.assign(disk, { bytes, leastFreeBytes: bytes });
  const server = await testServer();
  const post = (route: string, body?: string | Uint8Array, headers = {}) =>
    server.http(`${route}${route.includes("?") ? "&" : "?"}token=TOKEN`, { method: "POST", body, headers });
  return { ...server, post, openCamera: () => server.engine.open({ address: { spec: "sim:lepton-3.5" } }) };
}

const nearlyFull = { status: 400, body: expect.stringMatching(/nearly full.*reserve of 64 MB.*Free some space/) };

test.each([{}, { "transfer-encoding": "chunked" }])(
  "an upload with the headers %j leaves the recorder's reserve",
  async (headers) => {
    const { post, folder } = await serverWithDisk(72e6);
    expect(await post("/files?name=big.seq", new Uint8Array(20e6), headers)).toMatchObject(nearlyFull);
    expect(readdirSync(join(folder, "imports"))).toEqual([]);
    expect(disk.leastFreeBytes).toBeGreaterThan(66e6);
    expect((await post("/files?name=small.seq", new Uint8Array(2e6), headers)).status).toBe(201);
  },
);

test("a recording is refused on a disk with no more than the reserve, and leaves no file", async () => {
  const { post, folder, openCamera } = await serverWithDisk(60e6);
  const { state } = await openCamera();
  expect(await post("/v1/record/start?path=a.mcap")).toMatchObject(nearlyFull);
  expect([existsSync(join(folder, "a.mcap")), state.recording]).toEqual([false, undefined]);
});

test("an export that would stop a running recording is refused", async () => {
  const { post, folder, openCamera } = await serverWithDisk(100e6);
  const handle = await openCamera();
  await post("/v1/record/start?path=a.mcap");
  await expect(writeAtomically(join(folder, "big.tif"), { overwrite: false }, new Uint8Array(40e6))).rejects.toThrow(
    "nearly full",
  );
  expect(handle.state.recording?.phase).toBe("recording");
});

test.each(["captures/a.mcap", "logs/a.mcap"])(
  "in a new data folder %s can be named, and no other folder is made",
  async (path) => {
    const { post, folder, openCamera } = await serverWithDisk(1e12);
    await openCamera();
    expect((await post("/v1/record/start?path=other/a.mcap")).body).toContain("its folder does not exist");
    expect(JSON.parse((await post(`/v1/record/start?path=${path}`)).body)).toEqual({ path: join(folder, path) });
  },
);

test("an upload that stalls is told so and leaves nothing, while a slow one goes on", async () => {
  const { begin, folder } = await serverWithDisk(1e12);
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const imports = join(folder, "imports");
  mkdirSync(imports);
  const sizes = () => readdirSync(imports).map((name) => statSync(join(imports, name)).size);
  const upload = begin("/files?token=TOKEN&name=a.seq", { method: "POST", headers: { "content-length": 1000 } });
  const answer = once(upload, "response") as Promise<[IncomingMessage]>;
  for (let sent = 1; sent <= 3; sent++) {
    upload.write("x");
    await expect.poll(sizes, POLL_OPTIONS).toEqual([sent]);
    vi.advanceTimersByTime(STALL_MS / 2);
  }
  vi.advanceTimersByTime(STALL_MS);
  const [response] = await answer;
  expect([response.statusCode, await text(response)]).toEqual([408, expect.stringContaining("Send it again")]);
  await expect.poll(() => readdirSync(imports), POLL_OPTIONS).toEqual([]);
});

test("JSON that is nested too deeply is refused in words, and brackets in text do not count", async () => {
  const { post, openCamera } = await serverWithDisk(1e12);
  await openCamera();
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(await post("/v1/settings", `{"gain.mode":${nested(1e6)}}`)).toMatchObject({
    status: 400,
    body: expect.stringContaining("nested more than 64 levels"),
  });
  const deep = JSON.parse(nested(MAX_JSON_DEPTH));
  for (const message of [[deep], [deep, Uint8Array.of(1)]])
    expect(() => decodeMessage(encodeMessage(message))).toThrow("nested more than");
  for (const message of [deep, [`\\"${nested(100)}\\`, nested(100)]])
    expect(decodeMessage(encodeMessage(message))).toEqual(message);
});

test("an address that is too long is told the limit and the cure", async () => {
  const { http } = await serverWithDisk(1e12);
  const { status, body } = await http(`/v1/readings?token=TOKEN${"&spot=10,10".repeat(5000)}`);
  expect([status, JSON.parse(body).error]).toEqual([431, expect.stringMatching(/16384 bytes.*fewer spots/)]);
});
