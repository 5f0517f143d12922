// Writes kernels.wat as bytes that every host can import. With --check it fails if they are out of date instead.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const folder = new URL("../src/core/kernels/", import.meta.url);
const target = new URL("kernel-bytes.ts", folder);

const module = (await loadWabt()).parseWat("kernels.wat", readFileSync(new URL("kernels.wat", folder), "utf8"));
module.validate();
const base64 = Buffer.from(module.toBinary({}).buffer).toString("base64");
const text = `// Generated from kernels.wat by \`npm run build:kernels\`.
export const KERNELS_BASE64: string =
  "${base64}";
`;

if (!process.argv.includes("--check")) writeFileSync(target, text);
else if (!readFileSync(target, "utf8").includes(`"${base64}"`)) {
  console.error("kernel-bytes.ts is older than kernels.wat. Run npm run build:kernels.");
  process.exitCode = 1;
}
