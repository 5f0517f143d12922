import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { systemLinks } from "../../src/main/transports/system-links";
import { temporaryFolder } from "../support/temporary-folder";

export const patiently = { timeout: 60_000, interval: 10 };

/** Two pseudo-terminals joined like a null-modem cable. Given the folder of a pulled one, it has the same names. */
export async function terminalPair(folder = temporaryFolder()) {
  const [near, far] = [join(folder, "near"), join(folder, "far")];
  const socat = spawn(
    "socat",
    [near, far].map((path) => `pty,raw,echo=0,link=${path}`),
    { stdio: "ignore" },
  );
  const ended = once(socat, "exit");
  const pull = async () => {
    socat.kill();
    await ended;
  };
  onTestFinished(pull);
  await vi.waitUntil(() => existsSync(near) && existsSync(far), patiently);
  return { near, far, pull };
}

/** Closed when the test ends. */
export async function openSerial(path: string, baudRate = 921_600) {
  const link = await systemLinks.openSerial(path, baudRate);
  onTestFinished(() => link.close());
  return link;
}
