import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { conversionFor } from "../../../core/radiometry/conversion";
import type { PlanckCurve } from "../../../core/radiometry/planck";
import { bytesOf, viewOf } from "../../../core/words";
import type { ExportJob } from "../format";
import { frameNote, noteText } from "../note/frame-note";
import { exportedBytes } from "../values/exported-values";
import { PROMISED_ERROR_K } from "../values/quantise";
import { ENTRY_BYTES, entryAt, FFF_SIGNATURE, HEADER_BYTES, headerAt, pixelSubtypes, recordTypes } from "./directory";
import { writeGraybodyRecord } from "./graybody-record";
import { ACCEPTED_ERROR_K, planckCounts } from "./planck-counts";
import { geometryHead, writeCameraRecord } from "./write-camera-record";

interface FffRecord {
  type: number;
  subtype: number;
  version: number;
  bytes: Buffer;
}

/** As cameras write them. Some readers need the spare slots. */
const HEADER_VERSION = 100;
const SLOTS = 14;
const LARGEST_SIDE = 0xffff;
/** Later notes are padded to the first, up to this, since some readers expect every frame of a SEQ to be of one size. */
const MAX_PADDED_NOTE_LENGTH = 16_384;

/** Gives a function that makes the FFF block of each frame of one file, in turn. */
export function blockWriter({ info, workspace, warn }: ExportJob, order: "little" | "big"): (frame: Frame) => Buffer {
  let previous: PlanckCurve | undefined;
  let noteLength = 0;
  return (frame) => {
    if (Math.max(frame.width, frame.height) > LARGEST_SIDE) {
      throw new InputError(`FLIR's formats hold at most ${LARGEST_SIDE} pixels a side. Export it as .tif.`);
    }
    const conversion = conversionFor(frame.calibration, workspace.parameters);
    const { counts, calibration, errorK } = planckCounts(frame, conversion, previous);
    if (errorK > PROMISED_ERROR_K) {
      warn(
        "The scene spans more than FLIR's 16-bit counts hold to 0.01 K, so other programs will read its coldest " +
          "pixels less exactly. Graybody keeps a finer copy in the file.",
      );
    }
    if (conversion.hasNoValueCount) {
      warn("FLIR's formats cannot mark pixels without a value, so other programs will read them as the coldest.");
    }
    const camera = writeCameraRecord({ ...frame, counts, calibration }, info);
    const note = frameNote(frame, conversion, previous ? undefined : { info, workspace });
    const text = noteText(note).padEnd(noteLength);
    if (note.workspace && text.length <= MAX_PADDED_NOTE_LENGTH) noteLength = text.length;
    const finerCopy = errorK > ACCEPTED_ERROR_K ? exportedBytes(frame, conversion) : undefined;
    const pixels = Buffer.concat([geometryHead(frame), bytesOf(counts)]);
    previous = calibration.curve;
    // The pixels come last, because exiftool looks for the next frame after the last record that it knows.
    return assemble(order === "little", [
      { type: recordTypes.camera, subtype: 1, version: 111, bytes: camera },
      { type: recordTypes.graybody, subtype: 1, version: 100, bytes: writeGraybodyRecord(camera, text, finerCopy) },
      { type: recordTypes.pixels, subtype: pixelSubtypes.littleEndian, version: 101, bytes: pixels },
    ]);
  };
}

function assemble(little: boolean, records: FffRecord[]): Buffer {
  const head = Buffer.alloc(HEADER_BYTES + SLOTS * ENTRY_BYTES);
  const view = viewOf(head);
  head.write(FFF_SIGNATURE, "latin1");
  head.write("Graybody", headerAt.creator, "latin1");
  view.setUint32(headerAt.version, HEADER_VERSION, little);
  view.setUint32(headerAt.directory, HEADER_BYTES, little);
  view.setUint32(headerAt.slots, SLOTS, little);
  view.setUint32(headerAt.nextId, records.length + 1, little);
  view.setUint16(headerAt.order, Number(little), little);
  let offset = head.length;
  records.forEach(({ type, subtype, version, bytes }, index) => {
    const at = HEADER_BYTES + index * ENTRY_BYTES;
    view.setUint16(at + entryAt.type, type, little);
    view.setUint16(at + entryAt.subtype, subtype, little);
    view.setUint32(at + entryAt.version, version, little);
    view.setUint32(at + entryAt.id, index + 1, little);
    view.setUint32(at + entryAt.offset, offset, little);
    view.setUint32(at + entryAt.length, bytes.length, little);
    offset += bytes.length;
  });
  return Buffer.concat([head, ...records.map(({ bytes }) => bytes)]);
}
