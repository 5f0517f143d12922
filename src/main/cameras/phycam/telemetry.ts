import type { Telemetry, TelemetryField } from "../../../core/frame";
import { hexNumber } from "../../../core/hex";
import { viewOf } from "../../../core/words";
import type { Bits } from "./protocol/format";
import { DK_PER_KELVIN } from "./protocol/models";
import { TRACKERS } from "./protocol/registers";
import type { TemperatureWindow } from "./protocol/window";

/** Where each value starts in the embedded rows. A pixel carries one byte, and the high byte comes first. */
export const embeddedOffsets = {
  sceneMin: 0,
  sceneMax: 2,
  sceneMean: 4,
  sceneCentre: 6,
  trackers: 8,
  overflow: 16,
  trackingFlags: 17,
  scaleFactor: 18,
  windowMin: 22,
  windowMax: 24,
} as const;
export const EMBEDDED_BYTES = 26;

const temperature = (id: string, label: string, group: string): TelemetryField => ({
  id,
  label,
  group,
  unit: "K",
  decimals: 2,
});

export const telemetryFields: TelemetryField[] = [
  temperature("windowMinK", "Lower limit", "Window"),
  temperature("windowMaxK", "Upper limit", "Window"),
  { id: "overflow", label: "Pixels outside the window", group: "Window" },
  { id: "scaleFactor", label: "Scale factor (raw)", group: "Window" },
  temperature("sceneMinK", "Coldest pixel", "Scene"),
  temperature("sceneMaxK", "Hottest pixel", "Scene"),
  temperature("sceneMeanK", "Mean", "Scene"),
  temperature("sceneCentreK", "Centre", "Scene"),
  ...TRACKERS.map((index) => temperature(`tracker${index}K`, `Tracker ${index}`, "Trackers")),
  { id: "trackingFlags", label: "Tracking flags (raw)", group: "Trackers" },
];

export interface EmbeddedData {
  window: TemperatureWindow;
  telemetry: Telemetry;
}

/** Undefined where the pixels cannot be embedded data. */
export function readEmbeddedRows(pixels: Uint16Array, bits: Bits): EmbeddedData | undefined {
  const shift = bits - 8;
  const used = pixels.subarray(0, EMBEDDED_BYTES);
  if (used.some((pixel) => pixel % 2 ** shift !== 0)) return undefined;
  const view = viewOf(Uint8Array.from(used, (pixel) => pixel >> shift));
  const kelvinAt = (offset: number): number => view.getUint16(offset) / DK_PER_KELVIN;
  const at = embeddedOffsets;
  const scene = {
    sceneMinK: kelvinAt(at.sceneMin),
    sceneMaxK: kelvinAt(at.sceneMax),
    sceneMeanK: kelvinAt(at.sceneMean),
    sceneCentreK: kelvinAt(at.sceneCentre),
  };
  if (scene.sceneMeanK < scene.sceneMinK || scene.sceneMeanK > scene.sceneMaxK) return undefined;
  // Which bits of the two flag pixels are used is not documented.
  const overflow = view.getUint8(at.overflow) !== 0;
  const window = { minDk: view.getUint16(at.windowMin), maxDk: view.getUint16(at.windowMax), overflow };
  const telemetry: Telemetry = {
    ...windowTelemetry(window),
    ...scene,
    scaleFactor: hexNumber(view.getUint32(at.scaleFactor), 8),
    trackingFlags: hexNumber(view.getUint8(at.trackingFlags), 2),
  };
  for (const index of TRACKERS) {
    const kelvin = kelvinAt(at.trackers + 2 * index);
    // An unused tracker holds 0, which is not a reading.
    if (kelvin > 0) telemetry[`tracker${index}K`] = kelvin;
  }
  return { window, telemetry };
}

export function windowTelemetry({ minDk, maxDk, overflow }: TemperatureWindow): Telemetry {
  const limits = { windowMinK: minDk / DK_PER_KELVIN, windowMaxK: maxDk / DK_PER_KELVIN };
  return overflow === undefined ? limits : { ...limits, overflow };
}
