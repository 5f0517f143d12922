import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { root } from "../../scripts/prepare.mjs";

/** A module of src/, bundled as the product's build bundles it, so that the code runs as it does there. */
export async function load(path) {
  const outDir = join(root, "node_modules/.cache/graybody-bench", path);
  const output = { entryFileNames: "entry.mjs", chunkFileNames: "[name]-[hash].mjs" };
  const options = {
    ssr: join(root, "src", path),
    outDir,
    emptyOutDir: true,
    target: "node20",
    rolldownOptions: { output },
  };
  await build({ root, configFile: false, logLevel: "warn", publicDir: false, build: options });
  return import(pathToFileURL(join(outDir, "entry.mjs")));
}
