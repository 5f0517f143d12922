import { InputError } from "../errors";
import type { Point, Size } from "../measure/region";
import type { MeasuredUnit } from "./analysis";
import { rounded, withUnits } from "./json-figures";
import { plainFigure, type ResultTable, smallDifference } from "./result-table";

export type NamedPoint = Point & { name?: string };

/** The amplitude is in the unit of the frames. */
export interface SpotWave extends NamedPoint {
  amplitude: number;
  /** From -180 to 180. */
  phaseDeg: number;
}

/** A complex number for each pixel. */
export interface Waves {
  real: Float64Array;
  imaginary: Float64Array;
}

const DEGREES = 180 / Math.PI;

export function checkSpots(spots: Point[], { width, height }: Size): void {
  const outside = spots.find(({ x, y }) => x < 0 || y < 0 || x >= width || y >= height);
  if (!outside) return;
  throw new InputError(
    `The spot ${outside.x},${outside.y} is outside the image. Give one from 0,0 to ${width - 1},${height - 1}.`,
  );
}

export function spotWaves({ real, imaginary }: Waves, width: number, spots: NamedPoint[]): SpotWave[] {
  return spots.map((spot) => {
    const [across, up] = [real[spot.y * width + spot.x]!, imaginary[spot.y * width + spot.x]!];
    return { ...spot, amplitude: Math.hypot(across, up), phaseDeg: Math.atan2(up, across) * DEGREES };
  });
}

/** Phases run from -180 to 180, as those of the spots do. */
export function polarImages({ real, imaginary }: Waves): { amplitude: Float32Array; phaseDeg: Float32Array } {
  const amplitude = new Float32Array(real.length);
  const phaseDeg = new Float32Array(real.length);
  for (let index = 0; index < real.length; index++) {
    amplitude[index] = Math.sqrt(real[index]! ** 2 + imaginary[index]! ** 2);
    phaseDeg[index] = Math.atan2(imaginary[index]!, real[index]!) * DEGREES;
  }
  return { amplitude, phaseDeg };
}

export function hertz(frequencyHz: number): string {
  return `${Number(frequencyHz.toPrecision(4))} Hz`;
}

export function spotTable(title: string, spots: SpotWave[], unit: MeasuredUnit): ResultTable {
  const rows = spots.map(({ name, x, y, amplitude, phaseDeg }) => ({
    label: name ?? "Pixel",
    place: { x, y },
    figures: [smallDifference(amplitude, unit), plainFigure(phaseDeg, 1, "°")],
  }));
  return { title, columns: ["Pixel", "Amplitude", "Phase"], rows };
}

export function spotJson({ x, y, amplitude, phaseDeg }: SpotWave, unit: MeasuredUnit): object {
  return { x, y, ...withUnits({ amplitude }, "K", unit), phaseDeg: rounded(phaseDeg) };
}
