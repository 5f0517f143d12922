import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { graybody, startGraybody } from "../support/built-program";
import { lacks, lacksPythonModules, python } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";

const lacksTools = lacks("socat") || lacksPythonModules("serial");

async function simulating(model: string) {
  const folder = temporaryFolder();
  const ends = [join(folder, "camera"), join(folder, "client")] as const;
  const socat = spawn(
    "socat",
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
  );
  onTestFinished(() => void socat.kill());
  await expect.poll(() => ends.every((end) => existsSync(end)), { timeout: 60_000 }).toBe(true);
  const simulator = startGraybody(["simulate", model, "--port", ends[0]]);
  onTestFinished(async () => void (await simulator.stop()));
  expect(await simulator.firstLine()).toBe("ready");
  return { simulator, socat, clientPort: ends[1] };
}

const EXCHANGE = `import serial, sys
port = serial.Serial(sys.argv[1], 921600, timeout=60)
for byte in bytes.fromhex(sys.argv[2]): port.write(bytes([byte]))
print(port.read(int(sys.argv[3])).hex(" ").upper())`;

test.skipIf(lacksTools)("pyserial gets the bytes that a real Boson answers to an FFC command", async () => {
  const { simulator, clientPort } = await simulating("boson-640");
  const request = "8E 00 00 00 00 01 00 05 00 07 FF FF FF FF 22 5C AE";
  const reply = "8E 00 00 00 00 01 00 05 00 07 00 00 00 00 BB 93 AE";
  expect(String(execFileSync(python, ["-c", EXCHANGE, clientPort, request, "17"])).trim()).toBe(reply);
  expect(await simulator.stop("SIGINT")).toEqual({ status: 0, stdout: "ready\n", stderr: "" });
});

test.skipIf(lacksTools)("a port that goes away ends it with one line", async () => {
  const { simulator, socat } = await simulating("sim:boson-320,radiometric=no");
  socat.kill();
  expect(await simulator.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/^graybody: .*camera.*\n$/) });
});

test.each([
  [2, "boson-9000", "The models are boson-640"],
  [2, "vm-050", "has no serial port"],
  [1, "boson-640", "no-such-port"],
])("status %i for %s on a port that is not there", async (status, model, cause) => {
  const ended = await graybody(["simulate", model, "--port", join(temporaryFolder(), "no-such-port")]);
  expect(ended).toEqual({ status, stdout: "", stderr: expect.stringContaining(cause) });
});
