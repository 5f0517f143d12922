import type { Frame } from "../../../src/core/frame";
import { type Contrast, defaultContrast } from "../../../src/core/image/contrast";
import { Painter } from "../../../src/core/image/painter";
import type { View } from "../../../src/core/image/view";
import type { Region } from "../../../src/core/measure/region";
import { emptyWorkspace } from "../../../src/core/workspace";

export type ViewChanges = Partial<Omit<View, "contrast">> & { contrast?: Partial<Contrast> };

export const kelvin = (celsius: number) => celsius + 273.15;
export const fixedRange = (low: number, high: number) => ({ low: kelvin(low), high: kelvin(high), unit: "K" as const });

/** White hot with no tails, so that a pixel's grey is its step in the palette. */
export function greyView({ contrast, ...changes }: ViewChanges = {}): View {
  return {
    ...emptyWorkspace.view,
    palette: "white-hot",
    ...changes,
    contrast: { ...defaultContrast, tailPercent: 0, ...contrast },
  };
}

export function painted(frame: Frame, changes: ViewChanges = {}, painter = new Painter(), regions: Region[] = []) {
  const rgba = new Uint8Array(4 * frame.counts.length);
  const scale = painter.paint(frame, { view: greyView(changes), parameters: {}, regions }, rgba)!;
  const rgb = (x: number, y = 0) => [...rgba.subarray(4 * (y * frame.width + x)).subarray(0, 3)];
  return { scale, rgba, rgb, grey: (x: number, y = 0) => rgb(x, y)[0]! };
}
