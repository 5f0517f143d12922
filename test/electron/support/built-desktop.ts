import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import type { DesktopEvent } from "../../../src/api/desktop-bridge";
import { EngineClient } from "../../../src/api/engine-client";
import type { Notice } from "../../../src/api/events";
import type { SourceState } from "../../../src/api/source-state";
import { projectRoot } from "../../support/built-program";
import { temporaryFolder } from "../../support/temporary-folder";
import { loadPreload } from "./load-preload";
import { type Machine, type StandInMain, standInMain } from "./stand-in-main";

export const POLL_OPTIONS = { timeout: 60_000 };

interface DesktopOptions extends Machine {
  args?: string[];
  dataFolder?: string;
}

/**
 * Loads the built main bundle, untouched and by Node itself. It is copied to where "electron" resolves to the
 * stand-in, since the real package would start a download.
 */
export async function loadBuiltMain({ args = [], dataFolder = temporaryFolder(), ...machine }: DesktopOptions = {}) {
  const main = standInMain(machine);
  const folder = temporaryFolder();
  const [ours, standIn] = [join(folder, "app/node_modules/graybody"), join(folder, "app/node_modules/electron")];
  symlinkSync(join(projectRoot, "node_modules"), join(folder, "node_modules"), "junction");
  for (const name of ["out", "package.json"]) cpSync(join(projectRoot, name), join(ours, name), { recursive: true });
  mkdirSync(standIn);
  writeFileSync(join(standIn, "package.json"), JSON.stringify({ type: "module", main: "index.js" }));
  writeFileSync(join(standIn, "index.js"), `export const { ${Object.keys(main.electron)} } = globalThis.standIn;`);
  Object.assign(globalThis, { standIn: main.electron });

  const { argv } = process;
  process.argv = ["graybody", ...args, "--data", dataFolder];
  try {
    const entry = JSON.parse(readFileSync(join(ours, "package.json"), "utf8")).main;
    await import(pathToFileURL(join(ours, entry)).href);
  } finally {
    process.argv = argv;
  }
  const hasExited = () => expect.poll(() => main.electron.app.exit.mock.calls, POLL_OPTIONS).toEqual([[0]]);
  onTestFinished(async () => {
    for (const window of main.windows) window.destroy();
    await hasExited();
  });
  return { ...main, dataFolder, hasExited };
}

export async function openedWindow(main: StandInMain) {
  main.becomeReady();
  await expect.poll(() => main.windows[0]?.state.shown, POLL_OPTIONS).toBe(true);
  return main.windows[0]!;
}

/** Does what the window's page does when it has loaded. */
export function loadPage(main: StandInMain) {
  const preload = loadPreload(main);
  const client = new EngineClient();
  const heard = { sources: [] as SourceState[], notices: [] as Notice[], events: [] as DesktopEvent[] };
  client.on("sources", (sources) => Object.assign(heard, { sources }));
  client.on("notice", (notice) => heard.notices.push(notice));
  client.connect(preload.bridge.openChannel());
  preload.bridge.listen((event) => heard.events.push(event));
  const firstSource = async () => {
    await expect.poll(() => heard.sources, POLL_OPTIONS).not.toEqual([]);
    return heard.sources[0]!;
  };
  return { ...preload, client, heard, firstSource };
}

export async function startBuiltDesktop(options?: DesktopOptions) {
  const main = await loadBuiltMain(options);
  const window = await openedWindow(main);
  return { ...main, window, page: loadPage(main) };
}
