import { join } from "node:path";
import { app, dialog } from "electron";
import { messageOf } from "../../core/errors";
import { Engine } from "../engine/host/engine";
import { StoredFile } from "../engine/storage/stored-file";
import { createWindow } from "./create-window";
import { guardBusyEngine } from "./guard-busy-engine";
import { type LaunchArguments, launchArguments } from "./launch-arguments";
import { installMenus } from "./menu";
import { devServerUrl, lockDownApp, lockDownSession, windowUrl } from "./security";
import { servePage } from "./serve-page";
import { windowPlaceFormat } from "./window-place";

/** Must run before the app is ready, and so must not wait for anything. */
export function startDesktop(): void {
  const argumentsOf = (argv: string[], folder: string): LaunchArguments =>
    launchArguments(argv, folder, process.defaultApp === true);
  let launch = argumentsOf(process.argv, process.cwd());
  // Chromium reorders the arguments that it passes to the first instance, which would part options from their values.
  const isFirst = app.requestSingleInstanceLock({ argv: process.argv });
  // `npm run dev` starts the next instance while the last is still closing.
  if (!isFirst && !devServerUrl) {
    app.quit();
    return;
  }
  lockDownApp();

  // Until there is a window, the latest request to open something takes the place of the first.
  let onRequest = (request: LaunchArguments): void => {
    if (request.address) launch = { ...launch, address: request.address };
  };
  app.on("second-instance", (_event, reordered, folder, data) =>
    onRequest(argumentsOf((data as { argv?: string[] } | null)?.argv ?? reordered, folder)),
  );
  app.on("open-file", (event, path) => {
    event.preventDefault();
    onRequest({ address: { spec: path } });
  });
  app.on("window-all-closed", () => app.quit());

  app
    .whenReady()
    .then(async () => {
      const { openFirst, openLater } = await openWorkstation(launch.dataFolder);
      onRequest = openLater;
      openFirst(launch);
    })
    .catch((error: unknown) => {
      dialog.showErrorBox("Graybody cannot start", messageOf(error));
      app.exit(1);
    });
}

type Open = (request: LaunchArguments) => void;

async function openWorkstation(dataFolder: string | undefined): Promise<{ openFirst: Open; openLater: Open }> {
  lockDownSession();
  const engine = await Engine.start({ dataFolder });
  process.on("unhandledRejection", (error) => engine.reportFault(error));
  const complain = (message: string): void => engine.clients.notify({ level: "error", message });
  const placeFile = new StoredFile(join(engine.folder.state, "window.json"), windowPlaceFormat, (notice) =>
    engine.clients.notify(notice),
  );
  let closing = false;
  const closeAndExit = (): void => {
    if (closing) return;
    closing = true;
    void Promise.allSettled([engine.close(), placeFile.flush()]).then(() => app.exit(0));
  };
  app.on("will-quit", (event) => {
    event.preventDefault();
    closeAndExit();
  });

  const window = await createWindow(engine, placeFile);
  // Windows ends a session without any of the events of quitting.
  window.on("session-end", closeAndExit);
  // Other computers' windows may still be open.
  window.on("closed", () => setImmediate(() => closing || app.quit()));
  const sendToPage = servePage(window, engine);
  installMenus(window, (id) => {
    // macOS has one menu for all windows.
    window.focus();
    sendToPage({ type: "action", id });
  });
  guardBusyEngine(window, engine);
  // A load that a crash interrupts is followed by a reload.
  window.loadURL(windowUrl).catch(() => window.isDestroyed() || window.show());

  const openInEngine: Open = ({ address, problem }) => {
    if (problem) complain(problem);
    if (address) engine.open({ address }).catch((error: unknown) => complain(messageOf(error)));
  };
  return {
    openFirst: (request) => (request.address || request.problem ? openInEngine(request) : void engine.openLastSource()),
    openLater(request): void {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.focus();
      const { address } = request;
      // The page chooses which source makes way, and asks for the layout of a headerless file.
      if (address && !address.layout && !address.scale) sendToPage({ type: "open", path: address.spec });
      else openInEngine(request);
    },
  };
}
