// Boots Debian's kernel under QEMU and runs the checks in guest/ on it. Arguments name groups of checks.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { debianKernel, tool } from "./debian-kernel.mjs";
import { packInitramfs, project } from "./pack-initramfs.mjs";

/** Only for a guest that has hung: each check has its own limit, in the guest's time. */
const SILENCE_LIMIT_MS = 15 * 60_000;

const tally = { passed: 0, failed: 0, finished: false };

function boot(kernel, initramfs, groups) {
  return spawn(
    "qemu-system-x86_64",
    [
      ...["-m", "2000", "-cpu", "max", "-nic", "none", "-no-reboot"],
      ...["-display", "none", "-monitor", "none", "-serial", "stdio", "-parallel", "null"],
      // The guest's clock counts its instructions, so a busy host slows the run but cannot cause a timeout in it.
      ...["-accel", "tcg", "-icount", "shift=0,sleep=off", "-rtc", "clock=vm"],
      ...["-kernel", kernel.image, "-initrd", initramfs],
      ...["-append", `console=ttyS0 loglevel=2 panic=-1 mitigations=off -- ${groups.join(" ")}`],
    ],
    { stdio: ["ignore", "pipe", "inherit"] },
  );
}

async function follow(qemu) {
  const watchdog = setTimeout(() => qemu.kill(), SILENCE_LIMIT_MS);
  qemu.on("error", (error) => console.log(`QEMU did not start: ${error.message}`));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => qemu.kill());
  for await (const line of createInterface({ input: qemu.stdout })) {
    watchdog.refresh();
    if (line.startsWith("pass ")) tally.passed++;
    if (line.startsWith("FAIL ")) tally.failed++;
    if (line === "finished") tally.finished = true;
    else if (!line.includes("reboot: Power down")) console.log(line);
  }
  clearTimeout(watchdog);
}

const work = mkdtempSync(join(tmpdir(), "graybody-kernel-"));
try {
  const kernel = debianKernel();
  tool(process.execPath, ["scripts/ensure-built.mjs"], { cwd: project, stdio: "inherit" });
  const initramfs = await packInitramfs(kernel, work);
  console.log(`Booting Linux ${kernel.version}`);
  await follow(boot(kernel, initramfs, process.argv.slice(2)));
} catch (error) {
  console.log(`${error.message.trim()}\nRun "apt-get update", and install the packages that docs/linux.md lists.`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
if (!tally.finished) {
  console.log("FAIL the checks did not run to their end");
  tally.failed++;
}
console.log(`kernel: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
