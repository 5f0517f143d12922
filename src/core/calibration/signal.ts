import { InputError } from "../errors";
import type { Frame } from "../frame";
import { classicAtmosphere } from "../radiometry/atmosphere";
import type { Parameters } from "../radiometry/parameters";
import { LONG_WAVE_B, signalOf, unitCurve } from "../radiometry/planck";
import { type SignalPath, signalPath } from "../radiometry/signal-path";
import type { Signal } from "./host-calibration";

const MAX_GREY = 255;
/** Of the signal of a room. It allows for the rounding of parameters in telemetry. */
const SAME_PATH = 5e-4;
export const bandCurve = unitCurve(LONG_WAVE_B);

/** Why this frame cannot be calibrated on the host, if it cannot. */
function unfitness({ calibration, rgb, counts }: Frame): string | undefined {
  if (calibration.kind === "linear") return undefined;
  if (calibration.kind === "derived") return "This image holds derived values.";
  if (calibration.kind === "planck") return "This file has its camera's own Planck calibration.";
  // A driver offers a fix for AGC, a test pattern and the like, whose counts do not follow the scene.
  if (calibration.fix) return calibration.reason;
  const isPicture = rgb !== undefined || counts.every((count) => count <= MAX_GREY);
  return isPicture ? "This is an 8-bit picture. Switch AGC off, or use the camera's 16-bit video." : undefined;
}

/** Throws an InputError for a frame that cannot be calibrated. */
export function signalOfFrame(frame: Frame): Signal {
  const unfit = unfitness(frame);
  if (unfit) throw new InputError(`These frames cannot be calibrated. ${unfit}`);
  const { width, height, status, calibration } = frame;
  const applied = calibration.kind === "linear" ? calibration.parameters : null;
  return { width, height, lowGain: status.lowGain === true, applied };
}

/** Why a calibration that was made with `signal` does not hold for this frame, if it does not. */
export function mismatch(signal: Signal, frame: Frame): string | undefined {
  const { width, height, lowGain, applied } = signal;
  const { calibration } = frame;
  if (width !== frame.width || height !== frame.height) return `It was made for ${width} × ${height} pixels.`;
  const unfit = unfitness(frame);
  if (unfit) return unfit;
  if (lowGain !== (frame.status.lowGain === true)) return `It was made in ${lowGain ? "low" : "high"} gain.`;
  if (calibration.kind !== "linear") return applied ? "It was made while the camera sent temperatures." : undefined;
  if (!applied) return "It was made while the camera sent counts.";
  const [then, now] = [pathOf(applied), pathOf(calibration.parameters)];
  const shift = Math.abs(then.gain - now.gain) + Math.abs(then.background - now.background) / signalOf(300, bandCurve);
  return shift > SAME_PATH ? "It was made with another emissivity, window or air set in the camera." : undefined;
}

export function pathOf(parameters: Parameters): SignalPath {
  return signalPath(parameters, bandCurve, classicAtmosphere);
}
