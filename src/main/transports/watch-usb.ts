import { existsSync, watch } from "node:fs";
import { isMainThread } from "node:worker_threads";

/**
 * When to look after an event. Drivers make their nodes some time after the device appears, and udev opens them to
 * the user later still. The first delay also gathers a burst of events into one.
 */
const LOOK_AFTER_MS = [200, 1000, 3000];
const CAMERA_NODE = /^(video\d|ttyACM|ttyUSB|bus$)/;

/** Calls `onChange` whenever `usbDevices` may give another answer. Does not keep the process alive. */
export function watchUsb(onChange: () => void, devFolder = "/dev"): () => void {
  let timers: NodeJS.Timeout[] = [];
  let stopped = false;
  const changed = (): void => {
    timers.forEach(clearTimeout);
    timers = stopped ? [] : LOOK_AFTER_MS.map((delayMs) => setTimeout(onChange, delayMs).unref());
  };
  // Either may be unavailable, and the other still serves.
  const watchers = [watchHotplug(changed), watchNodes(devFolder, changed)].map((start) => start.catch(() => undefined));
  return () => {
    stopped = true;
    timers.forEach(clearTimeout);
    for (const watcher of watchers) void watcher.then((stop) => stop?.());
  };
}

async function watchHotplug(changed: () => void): Promise<(() => void) | undefined> {
  // usb calls back from a thread of its own, which a terminated worker must not leave behind.
  if (!isMainThread) return undefined;
  // Without a bus, loading libusb only prints a complaint.
  if (process.platform === "linux" && !existsSync("/dev/bus/usb")) return undefined;
  const { usb } = await import("usb");
  usb.on("attach", changed);
  usb.on("detach", changed);
  usb.unrefHotplugEvents();
  return () => {
    usb.off("attach", changed);
    usb.off("detach", changed);
  };
}

/** Catches a node however late it comes, and hot-plug where udev does not run. */
async function watchNodes(devFolder: string, changed: () => void): Promise<(() => void) | undefined> {
  if (process.platform !== "linux") return undefined;
  const watcher = watch(devFolder, { persistent: false }, (event, name) => {
    if (event === "rename" && CAMERA_NODE.test(name ?? "")) changed();
  });
  watcher.on("error", () => watcher.close());
  return () => watcher.close();
}
