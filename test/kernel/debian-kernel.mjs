import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "graybody", "kernel");

/** Runs a tool and returns what it printed. kmod's tools are in sbin, which is not on every user's path. */
export function tool(command, args, options = {}) {
  const env = { ...process.env, LC_ALL: "C", PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  return execFileSync(command, args, { encoding: "utf8", stdio: "pipe", env, ...options });
}

/** The kernel that Debian would install, unpacked outside the project and not installed. */
export function debianKernel() {
  const version = /Depends: linux-image-(\S+)/.exec(tool("apt-cache", ["depends", "linux-image-amd64"]))?.[1];
  if (!version) throw new Error('apt knows no linux-image-amd64. Run "apt-get update" on Debian for x86-64.');
  const folder = join(cache, version);
  if (!existsSync(folder)) download(version, folder);
  return {
    version,
    image: join(folder, "boot", `vmlinuz-${version}`),
    folder,
    /** The module's file, after those of the modules that it needs. */
    moduleFiles: (name) =>
      [...tool("modprobe", ["-d", folder, "-S", version, "--show-depends", name]).matchAll(/^insmod (\S+)/gm)].map(
        (match) => match[1],
      ),
  };
}

function download(version, folder) {
  console.log(`Downloading Linux ${version} to ${folder}`);
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, "partial-"));
  try {
    tool("apt-get", ["download", `linux-image-${version}`], { cwd: work });
    const unpacked = join(work, "unpacked");
    tool("dpkg-deb", ["-x", join(work, readdirSync(work)[0]), unpacked]);
    tool("depmod", ["-b", unpacked, version]);
    // Last, so that an interrupted download is never taken for a kernel.
    renameSync(unpacked, folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
