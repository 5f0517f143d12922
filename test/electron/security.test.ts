import type { HandlerDetails, PermissionRequest, WebContents } from "electron";
import { expect, test } from "vitest";
import { EngineClient } from "../../src/api/engine-client";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { startBuiltDesktop } from "./support/built-desktop";
import { loadPreload } from "./support/load-preload";
import { cancellable } from "./support/stand-in-window";

const start = () => startBuiltDesktop({ args: [rampCapture(), ...RAMP_OPTIONS] });
const ELSEWHERE = "https://elsewhere.invalid/";

test("the page is isolated and sandboxed, and is given only the bridge", async () => {
  const { window, page } = await start();
  const { preload, ...preferences } = window.options.webPreferences!;
  expect(preload).toMatch(/\.cjs$/);
  expect(preferences).toEqual({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  expect(Object.keys(page.exposed)).toEqual(["graybodyDesktop"]);
  expect(Object.keys(page.bridge).sort().join(" ")).toBe(
    "chooseToOpen chooseToSave listen openChannel openRemote pathOfFile reveal saveBytes",
  );
});

test("the window comes from a scheme of its own, with a strict policy, and nothing else does", async () => {
  const { electron, window } = await start();
  const [schemes] = electron.protocol.registerSchemesAsPrivileged.mock.calls[0]!;
  expect(schemes).toMatchObject([{ scheme: "graybody", privileges: { standard: true, secure: true } }]);
  expect(schemes[0]!.privileges?.bypassCSP).toBeFalsy();
  const [, handler] = electron.protocol.handle.mock.calls[0]!;
  const get = async (url: string) => handler(new Request(url));

  const index = await get(window.webContents.getURL());
  expect(index.headers.get("content-security-policy")).toMatch(
    /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
  );
  const script = await get(new URL(/src="(.*?\.js)"/.exec(await index.text())![1]!, "graybody://app/").href);
  expect([script.status, script.headers.get("content-type")]).toEqual([200, "text/javascript; charset=utf-8"]);
  for (const url of ["app/../main/cli.js", "app/..%2Fmain%2Fcli.js", "app/..\\main\\cli.js", "other/index.html"]) {
    expect((await get(`graybody://${url}`)).status, url).toBe(404);
  }
});

test("the page can reload, but cannot navigate or open a window or a webview", async () => {
  const { webContents } = (await start()).window;
  const prevented = (name: string, details?: object) => {
    const event = cancellable(details);
    webContents.emit(name, event);
    return event.defaultPrevented;
  };
  for (const url of [ELSEWHERE, "file:///tmp/dropped.jpg", "graybody://app/assets/icon.svg"]) {
    expect(prevented("will-frame-navigate", { url, isMainFrame: true }), url).toBe(true);
  }
  expect(prevented("will-frame-navigate", { url: webContents.getURL(), isMainFrame: true })).toBe(false);
  expect(prevented("will-attach-webview")).toBe(true);
  expect(webContents.openHandler!({ url: ELSEWHERE } as HandlerDetails)).toEqual({ action: "deny" });
});

test("only our page is granted permissions, and only harmless ones", async () => {
  const session = (await start()).electron.session.defaultSession;
  const [check] = session.setPermissionCheckHandler.mock.calls[0]!;
  const [request] = session.setPermissionRequestHandler.mock.calls[0]!;
  const cases = [
    ["clipboard-sanitized-write", "graybody://app/", true],
    ["clipboard-sanitized-write", ELSEWHERE, false],
    ["clipboard-read", "graybody://app/", false],
    ["media", "graybody://app/", false],
    ["openExternal", "graybody://app/", false],
  ] as const;
  for (const [permission, requestingUrl, allowed] of cases) {
    expect(check!(null, permission, requestingUrl, { isMainFrame: true })).toBe(allowed);
    const details = { requestingUrl } as PermissionRequest;
    expect(await new Promise((answer) => request!({} as WebContents, permission, answer, details))).toBe(allowed);
  }
});

test("IPC is refused from another frame, from another site and with malformed input", async () => {
  const desktop = await start();
  const { webContents } = desktop.window;
  await expect(desktop.page.bridge.chooseToOpen("device" as "file")).rejects.toThrow("not allowed");
  expect(await desktop.page.ipcRenderer.invoke("graybody:request", "constructor", [])).toHaveProperty("failure");

  const innerFrame = loadPreload(desktop, { url: webContents.getURL() });
  webContents.load(ELSEWHERE);
  for (const { bridge } of [innerFrame, loadPreload(desktop)]) {
    await expect(bridge.reveal("/tmp")).rejects.toThrow("not allowed");
    const client = new EngineClient();
    client.connect(bridge.openChannel());
    await expect(client.call("system.deviceNodes", {})).rejects.toThrow("connection to Graybody's engine was lost");
  }
  expect(desktop.electron.shell.showItemInFolder).not.toHaveBeenCalled();
  expect(desktop.electron.dialog.showOpenDialog).not.toHaveBeenCalled();
});
