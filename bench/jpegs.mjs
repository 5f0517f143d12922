// `graybody measure` over 200 FLIR JPEGs, against one exiftool process a file: node bench/jpegs.mjs [FILE.jpg...]
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { cli } from "../scripts/start-serving.mjs";
import { medianMs, scratchFolder, timedMs } from "./support/measuring.mjs";

const FILES = 200;
const folder = scratchFolder();
const run = (program, ...args) => execFileSync(program, args, { maxBuffer: 1 << 28 });

const originals = process.argv.slice(2);
// Each with other parameters, so that no file can use the table of the one before.
while (process.argv.length === 2 && originals.length < 8) {
  const path = join(folder, `original-${originals.length}.jpg`);
  run(process.execPath, cli, "export", "sim:boson-320", path, "--emissivity", String(1 - originals.length / 100));
  originals.push(path);
}
const files = Array.from({ length: FILES }, (_, at) => join(folder, `${at}.jpg`));
for (const [at, file] of files.entries()) copyFileSync(originals[at % originals.length], file);

const ourMs = (await medianMs(3, () => run(process.execPath, cli, "measure", "--json", ...files))) / FILES;
const some = files.slice(0, 2 * originals.length);
const theirMs = (await timedMs(() => some.map((file) => run("exiftool", "-j", "-b", "-FLIR:all", file)))) / some.length;
console.log(
  `${ourMs.toFixed(1)} ms a file, start included. exiftool: ${theirMs.toFixed(0)} ms, ${(theirMs / ourMs).toFixed(0)} times that`,
);
