import { cpSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame } from "../support/test-engine";
import { loadBuiltMain, loadPage, openedWindow, POLL_OPTIONS, startBuiltDesktop } from "./support/built-desktop";
import { cancellable } from "./support/stand-in-window";

const onRamp = () => [rampCapture(), ...RAMP_OPTIONS];
const answer = (response: number) => ({ response, checkboxChecked: false });

test("the first start shows the simulated Boson, and frames and commands pass through both bundles", async () => {
  const { page } = await startBuiltDesktop();
  const { id: source, address } = await page.firstSource();
  expect(address.spec).toBe("sim:boson-640");
  const first = await nextFrame(page.client, source);
  expect(first.frame.counts).toHaveLength(640 * 512);

  const regions = [{ id: "a", name: "Spot", shape: { kind: "spot", x: 5, y: 7 } as const }];
  await page.client.call("workspace.update", { source, changes: { regions } });
  const { frame, readings } = await nextFrame(
    page.client,
    source,
    (event) => event.readings.regions.a && event.frame.sequence > first.frame.sequence,
  );
  // T-linear in high gain counts hundredths of a kelvin.
  expect(readings.regions.a!.mean).toBeCloseTo(frame.counts[7 * 640 + 5]! / 100, 3);
});

test("quitting saves the state, and the next start has the same source, regions and place", async () => {
  const first = await startBuiltDesktop({ args: onRamp() });
  const { id: source, address } = await first.page.firstSource();
  const regions = [{ id: "a", name: "Spot", shape: { kind: "spot", x: 1, y: 1 } as const }];
  await first.page.client.call("workspace.update", { source, changes: { regions } });
  first.window.bounds = { x: 30, y: 40, width: 1100, height: 700 };
  first.window.emit("resize");
  first.window.close();
  await first.hasExited();
  expect(first.electron.dialog.showMessageBox).not.toHaveBeenCalled();

  const { window, page } = await startBuiltDesktop({ dataFolder: first.dataFolder });
  expect(window.bounds).toEqual(first.window.bounds);
  const reopened = await page.firstSource();
  expect(reopened.address).toEqual(address);
  expect((await nextFrame(page.client, reopened.id)).readings.regions.a!.mean).toBeCloseTo(298.15, 3);
});

test("a window that was on a screen that has gone comes back to one that is there", async () => {
  const dataFolder = temporaryFolder();
  cpSync("test/fixtures/window-v1.json", join(dataFolder, "state/window.json"));
  const screens = [{ x: 0, y: 0, width: 1500, height: 1000 }];
  const { window } = await startBuiltDesktop({ args: onRamp(), dataFolder, screens });
  expect(window.bounds).toEqual({ x: 100, y: 100, width: 1300, height: 800 });
  expect(window.isMaximized()).toBe(true);
});

test("a second instance hands over its arguments and quits", async () => {
  const { electron, windows } = await loadBuiltMain({ args: ["a.jpg"], anotherInstanceRuns: true });
  expect(electron.app.requestSingleInstanceLock).toHaveBeenCalledWith({ argv: expect.arrayContaining(["a.jpg"]) });
  expect(electron.app.exit).toHaveBeenCalled();
  expect(windows).toEqual([]);
});

test("the first instance comes forward and opens what later ones were given", async () => {
  const { electron, window, page } = await startBuiltDesktop({ args: onRamp() });
  const path = rampCapture(2, "two frames.raw");
  const handOver = (...args: string[]) =>
    electron.app.emit("second-instance", cancellable(), [], dirname(path), { argv: ["graybody", ...args] });
  window.state.minimized = true;
  handOver("--no-sandbox", basename(path));
  handOver(pathToFileURL(path).href);
  electron.app.emit("open-file", cancellable(), path);
  expect(window.state).toMatchObject({ minimized: false, focused: true });
  expect(page.heard.events).toEqual(Array(3).fill({ type: "open", path }));

  handOver(...RAMP_OPTIONS, basename(path));
  await expect.poll(() => page.heard.sources.map(({ frameCount }) => frameCount).sort(), POLL_OPTIONS).toEqual([2, 3]);
  handOver(path, "--scale", "warm");
  await expect
    .poll(() => page.heard.notices, POLL_OPTIONS)
    .toMatchObject([{ message: expect.stringContaining("was not opened") }]);
});

test("a file that macOS sends before the app is ready takes the place of the last source", async () => {
  const main = await loadBuiltMain();
  const event = cancellable();
  main.electron.app.emit("open-file", event, join(main.dataFolder, "gone.jpg"));
  expect(event.defaultPrevented).toBe(true);
  await openedWindow(main);
  const { heard } = loadPage(main);
  await expect.poll(() => heard.notices[0]?.message, POLL_OPTIONS).toMatch(/^gone.jpg: There is no such file/);
  expect(heard.sources).toEqual([]);
});

test("a crashed page is reloaded onto the same source, and one that keeps crashing asks first", async () => {
  const desktop = await startBuiltDesktop({ args: onRamp() });
  const { webContents } = desktop.window;
  const { id } = await desktop.page.firstSource();
  const crash = async () => {
    const { loads } = webContents;
    webContents.emit("render-process-gone", cancellable(), { reason: "oom" });
    await expect.poll(() => webContents.loads, POLL_OPTIONS).toBe(loads + 1);
  };
  desktop.page.client.disconnect();
  await expect.poll(() => desktop.page.client.connected).toBe(false);
  await crash();
  desktop.electron.app.emit("open-file", cancellable(), "/meanwhile.jpg");
  const page = loadPage(desktop);
  expect((await page.firstSource()).id).toBe(id);
  expect(page.heard.events).toEqual([{ type: "open", path: "/meanwhile.jpg" }]);

  await crash();
  await expect.poll(() => page.heard.notices.at(-1)?.message).toBe("The window stopped (oom) and was reloaded.");
  await crash();
  const { showMessageBox } = desktop.electron.dialog;
  expect(showMessageBox).not.toHaveBeenCalled();
  showMessageBox.mockResolvedValue(answer(0));
  await crash();
  expect(showMessageBox.mock.calls[0]![1].message).toMatch(/keeps crashing/);
});

test.skipIf(process.platform !== "linux")("under Wayland the window shows although it was never drawn", async () => {
  const { window } = await startBuiltDesktop({ args: ["/none.jpg"], wayland: true });
  expect([window.options.show, window.state.shown]).toEqual([false, true]);
});
