import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "vite";
import { tool } from "./debian-kernel.mjs";

export const project = resolve(import.meta.dirname, "../..");

const MODULES = [
  "vivid",
  "i2c-dev",
  "i2c-stub",
  "i2c-tiny-usb",
  "vhci-hcd",
  "uvcvideo",
  "cdc-acm",
  "parport_pc",
  "spi-butterfly",
];
const PROGRAMS = ["busybox", "v4l2-ctl", "i2cget", "i2cset", "udevadm"];

/** Writes the guest's whole file system: Node, the built product, the checks, and the tools to compare with. */
export async function packInitramfs(kernel, work) {
  const root = join(work, "root");
  const add = (from, to = from) => cpSync(realpathSync(from), join(root, to), { recursive: true });
  const addLibrariesOf = (binary) => {
    for (const [, library] of tool("sh", ["-c", 'ldd "$0" || true', binary]).matchAll(/(\/\S+) \(0x/g)) add(library);
  };

  const programs = PROGRAMS.map((name) => [name, tool("which", [name]).trim()]);
  for (const [name, path] of [...programs, ["node", process.execPath]]) {
    add(path, `tools/${name}`);
    addLibrariesOf(path);
  }
  for (const file of new Set(MODULES.flatMap(kernel.moduleFiles))) add(file, relative(kernel.folder, file));
  add(join(kernel.folder, "lib/modules", kernel.version, "modules.dep"), `lib/modules/${kernel.version}/modules.dep`);

  for (const path of ["package.json", "assets", "out", ...runtimePackages()]) {
    if (existsSync(join(project, path))) add(join(project, path), join("graybody", path));
  }
  addLibrariesOf(join(project, "node_modules/usb/prebuilds/linux-x64/node.napi.glibc.node"));
  await build({
    configFile: false,
    root: project,
    logLevel: "warn",
    build: {
      ssr: true,
      emptyOutDir: false,
      outDir: join(root, "graybody/checks"),
      rolldownOptions: { input: ["main", "link-worker"].map((name) => join(import.meta.dirname, `guest/${name}.ts`)) },
    },
  });

  add(join(import.meta.dirname, "init.sh"), "init");
  chmodSync(join(root, "init"), 0o755);
  for (const folder of ["bin", "dev", "etc", "proc", "run", "sys", "tmp"])
    mkdirSync(join(root, folder), { recursive: true });
  const archive = join(work, "initramfs.cpio");
  tool("sh", ["-c", 'chmod -R a+rX . && find . | cpio --quiet -o -H newc -R 0:0 > "$0"', archive], { cwd: root });
  return archive;
}

/** What `npm install --omit=dev` would install. */
function runtimePackages() {
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  return Object.keys(packages).filter((path) => path && !packages[path].dev);
}
