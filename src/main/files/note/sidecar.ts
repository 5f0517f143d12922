import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { frameFigures } from "../../../core/measure/figures";
import { conversionFor } from "../../../core/radiometry/conversion";
import { printable, systemCodeOf } from "../file-faults";
import type { ExportJob, FileContents, OpenFileOptions } from "../format";
import { InputFile } from "../input-file";
import { frameOf, infoOf } from "../single-frame";
import type { Matrix } from "../values/samples";
import { embeddedIn, type FrameNote, frameNote } from "./frame-note";
import { notedImage } from "./noted-image";
import { fieldsOf, noteOf, timeOf } from "./parse-note";

// CSV and NPY hold bare numbers. A JSON file beside them has the notes that TIFF and FLIR's formats keep inside.

export const SIDECAR_ENDING = ".graybody.json";
const FORMAT = "graybody-sidecar";
const VERSION = 1;
const MAX_SIDECAR_BYTES = 64 * 1024 * 1024;
/** Only both ends are hashed, so that a sequence of gigabytes opens at once. */
const HASHED_END_BYTES = 1024 * 1024;

/** Ties a sidecar to its data, which another program may rewrite in another unit. */
function fingerprintOf(file: InputFile): string {
  const tailAt = Math.max(file.size - HASHED_END_BYTES, HASHED_END_BYTES);
  const hash = createHash("sha256").update(file.read(0, HASHED_END_BYTES)).update(file.read(tailAt, HASHED_END_BYTES));
  return `${file.size}:${hash.digest("hex")}`;
}

/** Collects the notes of the frames that are written. */
export class SidecarNotes {
  readonly #job: Pick<ExportJob, "info" | "workspace">;
  readonly #timesMs: number[] = [];
  readonly #outOfRangePixels = { under: 0, over: 0 };
  /** Each holds from its frame until the next. */
  readonly #notes: (Partial<FrameNote> & { frame: number })[] = [];
  #latest = "";

  constructor(job: Pick<ExportJob, "info" | "workspace">) {
    this.#job = job;
  }

  add(frame: Frame): void {
    const index = this.#timesMs.push(frame.timeMs) - 1;
    const conversion = conversionFor(frame.calibration, this.#job.workspace.parameters);
    const note = frameNote(frame, conversion, index === 0 ? this.#job : undefined);
    if (note.validK) {
      const { underRange, overRange } = frameFigures(frame, conversion);
      this.#outOfRangePixels.under += underRange;
      this.#outOfRangePixels.over += overRange;
    }
    const { graybody: _version, timeMs: _timeMs, telemetry, source, workspace, ...lasting } = note;
    const text = JSON.stringify(lasting);
    // Telemetry differs in every frame, and would outweigh the pixels of a small sensor.
    const ofFile = index === 0 && { telemetry, source, workspace };
    if (text !== this.#latest) this.#notes.push({ frame: index, ...lasting, ...ofFile });
    this.#latest = text;
  }

  /** Once the data is at `path`. */
  text(path: string): string {
    const file = new InputFile(path);
    try {
      const about = { format: FORMAT, version: VERSION, fingerprint: fingerprintOf(file) };
      const notes = { outOfRangePixels: this.#outOfRangePixels, notes: this.#notes, timesMs: this.#timesMs };
      const text = `${JSON.stringify({ ...about, ...notes }, null, 1)}\n`;
      if (Buffer.byteLength(text) <= MAX_SIDECAR_BYTES) return text;
      throw new InputError(`It would be over ${MAX_SIDECAR_BYTES >> 20} MiB. Export fewer frames, or use .tif.`);
    } finally {
      file.close();
    }
  }
}

interface Sidecar {
  timesMs: number[];
  notes: { frame: number; note: FrameNote }[];
}

/** `bare` is the file as it reads alone. A sidecar that cannot be trusted is left out, with a warning. */
export function withSidecar(
  file: InputFile,
  bare: FileContents,
  matrixAt: (index: number) => Matrix,
  options: OpenFileOptions,
): FileContents {
  const path = file.path + SIDECAR_ENDING;
  let sidecar: Sidecar | undefined;
  try {
    sidecar = readSidecar(path, file, bare.timeline.length);
  } catch (error) {
    const code = systemCodeOf(error);
    if (!code && !(error instanceof InputError)) throw error;
    const cause = code ? `it cannot be read (${code})` : (error as Error).message;
    const warning =
      `${basename(path)} was left out: ${cause}. These values may be corrected for emissivity already, and pixels ` +
      "out of range are not marked. Export the file again if you can.";
    return { ...bare, warnings: [...(bare.warnings ?? []), printable(warning)] };
  }
  if (!sidecar) return bare;
  const { notes, timesMs } = sidecar;
  const first = notes[0]!.note;
  const read = async (index: number): Promise<Frame> => {
    const { note } = notes.findLast(({ frame }) => frame <= index)!;
    const own = { timeMs: timesMs[index]!, telemetry: index === 0 ? note.telemetry : {} };
    // A scale applies to any bare counts, whichever camera gave them.
    const acceptsScale = note.acceptsScale || options.kelvinPerCount !== undefined;
    return frameOf(notedImage(matrixAt(index), { ...note, ...own, acceptsScale }, options), index);
  };
  return {
    ...bare,
    info: infoOf(file.name, first.source),
    embedded: embeddedIn(first),
    untimed: false,
    timeline: { length: timesMs.length, read },
  };
}

/** Undefined where there is none. The message of an InputError completes a sentence. */
function readSidecar(path: string, file: InputFile, length: number): Sidecar | undefined {
  // A name with no room for the ending has no sidecar either.
  const stats = Buffer.byteLength(basename(path)) <= 255 ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
  if (!stats) return undefined;
  // A link could lead a browser out of the data folder.
  if (!stats.isFile()) throw new InputError("it is not a plain file");
  if (stats.size > MAX_SIDECAR_BYTES) throw new InputError(`it is over ${MAX_SIDECAR_BYTES >> 20} MiB`);
  const { format, version, fingerprint, notes, timesMs } = parseObject(readFileSync(path, "utf8"));
  if (format !== FORMAT || typeof version !== "number") throw new InputError("it is damaged");
  if (version > VERSION) throw new InputError("a newer Graybody wrote it");
  if (fingerprint !== fingerprintOf(file)) throw new InputError(`${file.name} has been changed since it was written`);
  const stored = Array.isArray(notes) ? notes.map(fieldsOf) : [];
  const isInOrder = stored.every(({ frame }, at) =>
    at === 0 ? frame === 0 : Number.isInteger(frame) && (frame as number) > (stored[at - 1]!.frame as number),
  );
  const parsed = stored.map((each) => ({ frame: each.frame as number, note: noteOf(each) }));
  const statesUnits = parsed.every(({ note }, at) => note.unit === stored[at]!.unit);
  if (stored.length === 0 || !isInOrder || !statesUnits || !Array.isArray(timesMs) || timesMs.length !== length) {
    throw new InputError("it is damaged");
  }
  return { notes: parsed, timesMs: timesMs.map(timeOf) };
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    throw new InputError("it is not valid JSON");
  }
}
