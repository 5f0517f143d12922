import { expect, test } from "vitest";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { startBuiltDesktop } from "./support/built-desktop";
import { cancellable } from "./support/stand-in-window";

// The stand-in loads nothing, so no connection is made to these.
const ADDRESS = "https://board.test:7460/?token=0123456789abcdef";
const start = () => startBuiltDesktop({ args: [rampCapture(), ...RAMP_OPTIONS] });

test("another computer's page gets a sandboxed window with no bridge, which goes with the main one", async () => {
  const { page, windows, electron, hasExited } = await start();
  await page.bridge.openRemote(ADDRESS);
  const remote = windows[1]!;
  expect(remote.webContents.getURL()).toBe(ADDRESS);
  expect(remote.options.webPreferences).toEqual({
    session: electron.session.fromPartition.mock.results[0]!.value,
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(electron.session.fromPartition.mock.calls[0]![0]).not.toMatch(/^persist:/);
  const navigation = cancellable({ url: "https://elsewhere.invalid/", isMainFrame: true });
  remote.webContents.emit("will-frame-navigate", navigation);
  expect(navigation.defaultPrevented).toBe(true);

  windows[0]!.close();
  await hasExited();
  expect(remote.isDestroyed()).toBe(true);
});

test("an unknown certificate is asked about once, by the fingerprint that the server prints", async () => {
  const { page, windows, electron } = await start();
  await page.bridge.openRemote(ADDRESS);
  const trusts = (from: string, fingerprint: string) =>
    new Promise((answer) =>
      windows[1]!.webContents.emit("certificate-error", cancellable(), from, "", { fingerprint }, answer),
    );
  const { showMessageBox } = electron.dialog;
  showMessageBox.mockResolvedValueOnce({ response: 1, checkboxChecked: false });
  showMessageBox.mockResolvedValueOnce({ response: 0, checkboxChecked: false });

  expect(await trusts(ADDRESS, "sha256/q83v")).toBe(true);
  expect(showMessageBox.mock.calls[0]![1].detail).toMatch(/AB:CD:EF$/);
  expect(await trusts("wss://board.test:7460/api", "sha256/q83v")).toBe(true);
  expect(await trusts("https://elsewhere.invalid/", "sha256/q83v")).toBe(false);
  expect(await trusts(ADDRESS, "sha256/AAAA")).toBe(false);
  expect(showMessageBox).toHaveBeenCalledTimes(2);
});

test.each([
  ["file:///etc/passwd?token=a", "begins with http"],
  ["graybody://app/?token=a", "begins with http"],
  ["https://board.test/", "token is missing"],
  ["https://board.invalid/?token=secret", /^board\.invalid cannot be reached \(ERR_NAME_NOT_RESOLVED\)(?!.*secret)/],
])("%s leaves no window, and says why", async (address, message) => {
  const { page, windows } = await start();
  await expect(page.bridge.openRemote(address)).rejects.toThrow(message);
  expect(windows.filter((window) => !window.isDestroyed())).toHaveLength(1);
});
