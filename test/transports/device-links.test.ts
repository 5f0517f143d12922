import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { systemLinks } from "../../src/main/transports/system-links";
import { temporaryFolder } from "../support/temporary-folder";

const { signal } = new AbortController();
const setup = { requestType: 0xc1, request: 0x44, value: 0, index: 0 };

async function byteStream(path: string) {
  const link = await systemLinks.openByteStream(path);
  onTestFinished(() => link.close());
  return link;
}

function namedPipe() {
  const path = join(temporaryFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  return path;
}

describe.skipIf(process.platform !== "linux")("on Linux", () => {
  test.each<[string, (path: string) => Promise<unknown>]>([
    ["video", (path) => systemLinks.openVideo(path)],
    ["I2C", (path) => systemLinks.openI2c(path, 0x2a)],
    ["SPI", (path) => systemLinks.openSpi(path, { mode: 3, speedHz: 1e6 })],
    ["USB", (path) => systemLinks.openUsb(path).then((link) => link.controlIn(setup, 1).finally(link.close))],
    ["controls", (path) => systemLinks.openVideoControls(path).then((link) => link.getBusFormat().finally(link.close))],
  ])("%s tells a missing node from one of another kind, and leaves nothing open", async (_, use) => {
    const path = join(temporaryFolder(), "node");
    await expect(use(path)).rejects.toMatchObject({ failure: "missing", message: expect.stringContaining(path) });
    writeFileSync(path, "");
    const before = readdirSync("/proc/self/fd");
    await expect(use(path)).rejects.toMatchObject({ failure: "unsupported" });
    expect(readdirSync("/proc/self/fd")).toEqual(before);
  });

  test("a pipe waits for its writer, and ends when that leaves", async () => {
    const path = namedPipe();
    const link = await byteStream(path);
    const first = link.next(signal);
    const writer = await open(path, "w");
    await writer.write(Uint8Array.of(1, 2, 3));
    expect(await first).toEqual(Uint8Array.of(1, 2, 3));
    await writer.write(Uint8Array.of(4));
    await writer.close();
    expect([await link.next(signal), await link.next(signal)]).toEqual([Uint8Array.of(4), null]);
  });

  test("more silent pipes than Node has pool threads block nothing, and give way to abort and close", async () => {
    const links = await Promise.all(Array.from({ length: 8 }, () => byteStream(namedPipe())));
    const stop = new AbortController();
    const waiting = links.map((link, index) => link.next(index % 2 ? stop.signal : signal));
    await Promise.all(links.map((link, index) => index % 2 || link.close()));
    stop.abort();
    expect(await Promise.all(waiting)).toEqual(new Array(8).fill(null));
  });

  test("a file that cannot be polled is read to its end", async () => {
    const path = join(temporaryFolder(), "capture");
    const bytes = Buffer.from(Array.from({ length: 600_000 }, (_, index) => index % 251));
    writeFileSync(path, bytes);
    const link = await byteStream(path);
    const chunks = [];
    for (let chunk = await link.next(signal); chunk; chunk = await link.next(signal)) chunks.push(chunk);
    expect(Buffer.concat(chunks).equals(bytes)).toBe(true);
  });
});
