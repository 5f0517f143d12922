// Writes docs/settings/ from the cameras' tables.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createServer } from "vite";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = new URL("../docs/settings/", import.meta.url);
// Vite only compiles the TypeScript here, and listens nowhere.
const server = { middlewareMode: true, ws: false, watch: null };
const vite = await createServer({ root, configFile: false, server, optimizeDeps: { noDiscovery: true } });
try {
  const { settingsReference } = await vite.ssrLoadModule("/scripts/settings-reference.ts");
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of await settingsReference()) writeFileSync(new URL(name, folder), text);
} finally {
  await vite.close();
}
