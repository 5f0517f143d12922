// Runs before anything is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const BUILD_INPUTS = ["src", "native-bridge", "assets", "electron.vite.config.ts", "package.json", "package-lock.json"];
/** Dated at the start of the last build that succeeded. The build empties out/main, so any other build removes it. */
const BUILD_STAMP = join(root, "out/main/.built");

/** Installs unless every package that the project names is there in its locked version. */
export function ensureInstalled() {
  const { packages } = readJson("package-lock.json");
  const names = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies });
  const isCurrent = (folder) =>
    existsSync(join(root, folder, "package.json")) &&
    readJson(`${folder}/package.json`).version === packages[folder].version;
  if (names.every((name) => isCurrent(`node_modules/${name}`))) return;
  console.error("Installing packages…");
  // No package needs its install script, since the addons come prebuilt.
  npm("install --include=dev --no-save --ignore-scripts --no-audit --no-fund --loglevel=error");
}

export function ensureBuilt() {
  ensureInstalled();
  const builtMs = statSync(BUILD_STAMP, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (BUILD_INPUTS.every((input) => lastChangeMs(join(root, input)) < builtMs)) return;
  console.error("Building…");
  const started = new Date();
  npm("run --silent build");
  writeFileSync(BUILD_STAMP, "");
  utimesSync(BUILD_STAMP, started, started);
}

/** Folders count too, since removing a file changes only its folder. */
function lastChangeMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => lastChangeMs(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), "utf8"));
}

function npm(words) {
  // Through a shell, since npm is a batch file on Windows. Standard output is kept for the workstation's address.
  const { status } = spawnSync(`npm ${words}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
