import { join } from "node:path";
import { announceFallback, findElectron } from "./find-electron.mjs";
import { ensureBuilt, root } from "./prepare.mjs";
import { runChild } from "./run-child.mjs";

const args = process.argv.slice(2);
ensureBuilt();

const { binary, obstacle = "Electron could not start" } = await findElectron();
const desktop = binary && (await runChild(binary, [root, ...args]));
if (desktop && !desktop.failedToStart) process.exit(desktop.status);

announceFallback(obstacle);
process.exit((await runChild(process.execPath, [join(root, "out/main/cli.js"), "serve", ...args])).status);
