import react from "@vitejs/plugin-react";
import { defineConfig } from "electron-vite";

/** What the command line loads to measure a snapshot. Node loads one chunk much faster than the fifty that these would otherwise make. */
const MEASURING = [
  /src.core.([\w-]+|measure.(measurement|limit-verdict|frame-pipeline))\.ts$/,
  /src.core.(analysis.analyses|profiles.check-profile|settings.(check|format)-value|alarms.alarm-episode)\.ts$/,
  /src.main.files.(jpeg.read-jpeg|flir.(read-block|jpeg-chunks))\.ts$/,
  /src.main.cli.(follow-source|silence-watch)\.ts$/,
  /src.main.engine.(session.[\w-]+|storage.recorded-workspace)\.ts$/,
  /src.main.files.(single-frame|stored-parameters|note.[\w-]+|values.(meaning|samples))\.ts$/,
];

export default defineConfig({
  main: {
    build: {
      // The command line runs the same chunks on plain Node.
      target: "node20",
      license: { fileName: "licenses.md" },
      rolldownOptions: {
        input: {
          index: "src/main/index.ts",
          cli: "src/main/cli.ts",
          library: "src/main/library.ts",
          "source-worker": "src/main/source-worker.ts",
          "job-worker": "src/main/job-worker.ts",
        },
        // Chunks find the worker and the renderer's files from their own place, so all lie in one folder.
        output: {
          format: "es",
          entryFileNames: "[name].js",
          chunkFileNames: "[name]-[hash].js",
          comments: false,
          codeSplitting: {
            groups: [{ name: "measuring", test: (id) => MEASURING.some((pattern) => pattern.test(id)) }],
          },
        },
      },
    },
  },
  preload: {
    // A sandboxed preload must be one CommonJS file.
    build: { rolldownOptions: { output: { format: "cjs", entryFileNames: "[name].cjs" } } },
  },
  renderer: {
    plugins: [react()],
    // An inlined font would need a looser content security policy.
    build: { minify: true, assetsInlineLimit: 0, license: { fileName: "licenses.md" }, chunkSizeWarningLimit: 1500 },
  },
});
