import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import type { LinkError } from "../../src/main/transports/links";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { openSerial, patiently, terminalPair } from "./terminal-pair";

describe.skipIf(lacks("socat"))("a serial link on a pseudo-terminal", () => {
  test("carries every byte value in order, also beyond the terminal's buffer", async () => {
    const { near, far } = await terminalPair();
    const [sender, receiver] = [await openSerial(near), await openSerial(far)];
    const sent = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index + (index >> 8)));
    const chunks: Uint8Array[] = [];
    receiver.listen((bytes) => chunks.push(bytes), vi.fn());
    await Promise.all([sender.write(sent.subarray(0, 150_000)), sender.write(sent.subarray(150_000))]);
    await vi.waitUntil(() => Buffer.concat(chunks).length >= sent.length, patiently);
    expect(Buffer.concat(chunks).equals(sent)).toBe(true);
  });

  test("is 8N1 without flow control, at the rate that stty sees", async () => {
    const { near } = await terminalPair();
    const link = await openSerial(near);
    const settings = () => execFileSync("stty", ["-F", near, "-a"], { encoding: "utf8" }).split(/[\s;]+/);
    expect(settings()).toEqual(expect.arrayContaining(["921600", "cs8", "-parenb", "-cstopb", "-crtscts", "-ixon"]));
    await link.setBaudRate(115_200);
    expect(settings()).toContain("115200");
  });

  test("is busy for a second user until it is closed, and closing is no loss", async () => {
    const { near } = await terminalPair();
    const link = await openSerial(near);
    const onLost = vi.fn();
    link.listen(vi.fn(), onLost);
    await expect(openSerial(near)).rejects.toMatchObject({ failure: "busy" });
    await Promise.all([link.close(), link.close()]);
    await openSerial(near);
    await expect(link.write(Uint8Array.of(1))).rejects.toMatchObject({ failure: "disconnected" });
    expect(onLost).not.toHaveBeenCalled();
  });

  test.each(["before", "after"])("reports a pulled cable once, to a listener set %s", async (when) => {
    const { near, pull } = await terminalPair();
    const link = await openSerial(near);
    const losses: LinkError[] = [];
    if (when === "after") await pull();
    link.listen(vi.fn(), (error) => losses.push(error));
    await pull();
    await vi.waitUntil(() => losses.length > 0, patiently);
    await expect(link.write(Uint8Array.of(1))).rejects.toMatchObject({ failure: "disconnected" });
    expect(losses).toMatchObject([{ failure: "disconnected" }]);
  });
});

test.skipIf(process.platform !== "linux")("a path that is no serial port is named as such", async () => {
  const file = join(temporaryFolder(), "port");
  await expect(openSerial(file)).rejects.toMatchObject({ failure: "missing" });
  writeFileSync(file, "");
  await expect(openSerial(file)).rejects.toMatchObject({ failure: "unsupported" });
});
