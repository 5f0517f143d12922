import type { PlanckCalibration } from "../../../core/radiometry/calibration";
import { neutralParameters } from "../../../core/radiometry/parameters";
import { bandOfPlanckB } from "../../../core/radiometry/spectral-band";
import { embeddedIn, needsBandCorrection } from "../note/frame-note";
import { notedImage } from "../note/noted-image";
import { parseNote } from "../note/parse-note";
import { samplesOf } from "../values/samples";
import { parameterAt } from "./camera-layout";
import type { Block } from "./read-block";

// Our own record: a copy of the camera record's parameters, a frame note, zeros, and sometimes the pixels again
// as 32-bit degrees Celsius. The copy shows whether another program has changed the parameters since.

const PARAMETER_BYTES = 32;
/** Notes are padded to a multiple of this, since some readers expect every frame of a SEQ to be of one size. */
const NOTE_BLOCK_BYTES = 1024;

const parametersIn = (cameraRecord: Buffer): Buffer =>
  cameraRecord.subarray(parameterAt.emissivity, parameterAt.emissivity + PARAMETER_BYTES);
const paddedSize = (noteEnd: number): number => Math.ceil((noteEnd + 1) / NOTE_BLOCK_BYTES) * NOTE_BLOCK_BYTES;

export function writeGraybodyRecord(cameraRecord: Buffer, noteText: string, celsius?: Uint8Array): Buffer {
  const text = Buffer.from(noteText);
  const head = Buffer.concat([parametersIn(cameraRecord), text], paddedSize(PARAMETER_BYTES + text.length));
  return celsius ? Buffer.concat([head, celsius]) : head;
}

/** A block as FLIR's records give it, made up with what ours adds. */
export function withGraybodyRecord(block: Block, record: Buffer, cameraRecord: Buffer): Block {
  const noteEnd = record.indexOf(0, PARAMETER_BYTES);
  const note = parseNote(record.toString("latin1", PARAMETER_BYTES, noteEnd));
  if (!note || block.image.calibration.kind !== "planck") return block;
  const { timeMs, status, telemetry, parameters, assumed, hasNoValueCount, filtered } = note;
  const { width, height } = block.image;
  const info = { ...block.info, ...note.source };
  const embedded = embeddedIn(note);
  const unchanged = parametersIn(cameraRecord).equals(record.subarray(0, PARAMETER_BYTES));
  const celsius = record.subarray(paddedSize(noteEnd));
  if (unchanged && celsius.length === width * height * 4) {
    const values = samplesOf(celsius, { kind: "f", bytes: 4, littleEndian: true });
    return { info, embedded, image: notedImage({ width, height, values }, note, {}) };
  }
  // Counts from one term follow the apparent temperature, which is what no parameters give.
  const recodedWith = needsBandCorrection(note) ? neutralParameters : note.planckF === undefined && parameters;
  const calibration: PlanckCalibration = {
    ...block.image.calibration,
    ...(unchanged && parameters && { parameters }),
    ...(recodedWith && bandOfPlanckB(block.image.calibration.curve.b) && { recodedWith }),
    ...(assumed && { assumed }),
    ...(hasNoValueCount && { hasNoValueCount }),
  };
  return {
    info,
    embedded,
    image: { ...block.image, calibration, timeMs, status, telemetry, ...(filtered && { filtered }) },
  };
}
