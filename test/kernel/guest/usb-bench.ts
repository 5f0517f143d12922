import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { usbDevices } from "../../../src/main/transports/usb-devices";
import type { PluggedCamera } from "../usb/plugged-camera";
import { graybody, graybodyJson, output, until } from "./check";

export async function loadUsbDrivers() {
  for (const name of ["vhci-hcd", "uvcvideo", "cdc-acm"]) await output("modprobe", name);
}

/** The device in that socket, once the kernel has made those of its nodes. */
export function enumerated(socketNumber: number, ...nodes: ("videoPath" | "serialPath" | "usbPath")[]) {
  return until(`a device in socket ${socketNumber}`, async () =>
    (await usbDevices()).find(
      (device) => device.port === `1-${socketNumber}` && nodes.every((node) => existsSync(device[node] ?? "")),
    ),
  );
}

export const busIsEmpty = () => until("the bus to empty", async () => (await usbDevices()).length === 0);

/** The sources that `graybody list` prints for a family. */
export async function listed(family: string): Promise<string[]> {
  return (await graybody("list")).match(new RegExp(`(?<!\\S)${family}:\\S+`, "g")) ?? [];
}

interface Picture {
  width: number;
  height: number;
  /** Where in a frame the temperatures may begin. */
  firstRows: number[];
  countsPerKelvin: number;
}

/** `graybody measure` must give the figures of a frame that crossed the cable, as worked out here from its bytes. */
export async function assertMeasures(source: string, camera: PluggedCamera, picture: Picture) {
  const { width, height, firstRows, countsPerKelvin } = picture;
  camera.frames = [];
  const measured = await graybodyJson("measure", source, "--spot", "70,50");
  assert.deepEqual([measured.width, measured.height, measured.unit], [width, height, "C"], JSON.stringify(measured));
  assert.ok(measured.max - measured.min > 10, "the scene has hot parts");
  const figures: number[] = [measured.min, measured.max, measured.mean, measured.spots[0].value];
  const matches = (frame: Uint8Array, firstRow: number) => {
    const counts = new Uint16Array(Uint8Array.from(frame).buffer).subarray(
      firstRow * width,
      (firstRow + height) * width,
    );
    const sorted = counts.slice().sort();
    const mean = counts.reduce((sum, count) => sum + count, 0) / counts.length;
    return [sorted[0]!, sorted.at(-1)!, mean, counts[50 * width + 70]!].every(
      (count, index) => Math.abs(count / countsPerKelvin - 273.15 - figures[index]!) < 0.001,
    );
  };
  const found = camera.frames.some((frame) => firstRows.some((row) => matches(frame, row)));
  assert.ok(found, `none of the ${camera.frames.length} frames that were sent has ${figures}`);
}

export async function setting(source: string, id: string) {
  return (await graybodyJson("get", source, id))[id];
}
