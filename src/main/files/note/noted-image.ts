import type { Frame } from "../../../core/frame";
import { classicAtmosphere } from "../../../core/radiometry/atmosphere";
import type { Parameters } from "../../../core/radiometry/parameters";
import { kelvinOf, oneTermCurve, signalOf, unitCurve } from "../../../core/radiometry/planck";
import { signalPath } from "../../../core/radiometry/signal-path";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { isDerivedUnit } from "../../../core/value-unit";
import type { OpenFileOptions } from "../format";
import type { Image } from "../single-frame";
import { imageOf, meaningOf } from "../values/meaning";
import type { Matrix } from "../values/samples";
import { type FrameNote, needsBandCorrection } from "./frame-note";

/** Values that we exported, as a frame again. Their parameters count as applied, so they can still be changed. */
export function notedImage(matrix: Matrix, note: FrameNote, options: OpenFileOptions): Image & Partial<Frame> {
  const { timeMs, status, telemetry, assumed, validK, parameters, planckB, planckF, reason, acceptsScale } = note;
  const facts = { timeMs, status, telemetry, ...(note.filtered && { filtered: note.filtered }) };
  if (options.unit) return { ...imageOf(matrix, meaningOf(matrix.values, options)), ...facts };
  if (isDerivedUnit(note.unit)) {
    const quantity = { unit: note.unit, label: note.label ?? "Derived values", ...(note.signed && { signed: true }) };
    return { ...imageOf(matrix, { kind: "derived", quantity, assumed, valid: validK }), ...facts };
  }
  const scale = { kelvinPerCount: acceptsScale ? options.kelvinPerCount : undefined };
  const image =
    note.unit === "C" ? temperatureImage(matrix, note) : imageOf(matrix, meaningOf(matrix.values, scale, "counts"));
  if (image.calibration.kind === "none" && reason) image.calibration = { kind: "none", reason, acceptsScale };
  if (image.calibration.kind === "linear" && note.unit === "C") {
    const curve = planckB && { planckB, ...(planckF !== undefined && { planckF }) };
    image.calibration = { ...image.calibration, ...(parameters && { parameters }), ...curve };
  }
  return { ...image, ...facts };
}

function temperatureImage(matrix: Matrix, note: FrameNote): Image {
  const { assumed, validK } = note;
  const correct = needsBandCorrection(note) && bandCorrection(note.planckB!, note.parameters!);
  if (!correct) return imageOf(matrix, { kind: "temperatures", unit: "C", assumed, validK });
  const values = Float64Array.from(matrix.values, (celsius) => correct(celsius + ZERO_CELSIUS_K));
  const valid = validK && { min: correct(validK.min), max: correct(validK.max) };
  return imageOf({ ...matrix, values }, { kind: "temperatures", unit: "K", assumed, validK: valid });
}

/** Undoes the parameters on one Planck term, and applies them on the band. Undefined where they change nothing. */
function bandCorrection(planckB: number, parameters: Parameters): ((kelvin: number) => number) | undefined {
  const [term, band] = [oneTermCurve(planckB), unitCurve(planckB)];
  const then = signalPath(parameters, term, classicAtmosphere);
  const now = signalPath(parameters, band, classicAtmosphere);
  if (then.gain === 1) return undefined;
  return (kelvin) => {
    const apparentK = kelvinOf(then.gain * signalOf(kelvin, term) + then.background, term);
    return kelvinOf((signalOf(apparentK, band) - now.background) / now.gain, band) || Math.min(kelvin, 0);
  };
}
