import type { Frame } from "../../../core/frame";
import { isDerivedUnit } from "../../../core/value-unit";
import type { OpenFileOptions } from "../format";
import type { Image } from "../single-frame";
import { imageOf, meaningOf } from "../values/meaning";
import type { Matrix } from "../values/samples";
import type { FrameNote } from "./frame-note";

/** Values that we exported, as a frame again. Their parameters count as applied, so they can still be changed. */
export function notedImage(matrix: Matrix, note: FrameNote, options: OpenFileOptions): Image & Partial<Frame> {
  const { timeMs, status, telemetry, assumed, validK, parameters, planckB, reason, acceptsScale } = note;
  const facts = { timeMs, status, telemetry, ...(note.filtered && { filtered: note.filtered }) };
  if (isDerivedUnit(note.unit)) {
    const quantity = { unit: note.unit, label: note.label ?? "Derived values", ...(note.signed && { signed: true }) };
    return { ...imageOf(matrix, { kind: "derived", quantity, assumed, valid: validK }), ...facts };
  }
  const scale = { kelvinPerCount: acceptsScale ? options.kelvinPerCount : undefined };
  const image = imageOf(
    matrix,
    note.unit === "C"
      ? { kind: "temperatures", unit: "C", assumed, validK }
      : meaningOf(matrix.values, scale, "counts"),
  );
  if (image.calibration.kind === "none" && reason) image.calibration = { kind: "none", reason, acceptsScale };
  if (image.calibration.kind === "linear" && note.unit === "C") {
    image.calibration = { ...image.calibration, ...(parameters && { parameters }), ...(planckB && { planckB }) };
  }
  return { ...image, ...facts };
}
