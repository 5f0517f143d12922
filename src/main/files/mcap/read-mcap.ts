import { crc32 } from "node:zlib";
import { z } from "zod";
import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { linearCalibration } from "../../../core/radiometry/calibration";
import { MAX_MARKS, type Mark } from "../../../core/recording/mark";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import type { ByteRange } from "../input-file";
import { infoOf } from "../single-frame";
import { readChunk, readRecord } from "./chunk";
import { FieldReader } from "./fields";
import { FrameReader } from "./frame-reader";
import { firstLocator, type Locator, locatorAt, locatorsBefore } from "./locator";
import { FORMAT_VERSION, MAGIC, METADATA_PREFIX, opcodes, RECORD_HEAD_BYTES } from "./records";
import { infoSchema, markSchema, parseJson } from "./schemas";

/** Follows the chain of batches that have marks, back from the last. */
async function readMarks(file: ByteRange, last: Locator): Promise<Mark[]> {
  const lastIndex = last.firstFrame + last.frames - 1;
  const marks: Mark[] = [];
  for (let locator: Locator | undefined = last; locator && marks.length < MAX_MARKS; ) {
    const { at, marks: marksAt, earlierMarks }: Locator = locator;
    for (const message of (marksAt === undefined ? undefined : readChunk(file, marksAt))?.reverse() ?? []) {
      const mark = parseJson(markSchema, message.toString());
      if (mark) marks.push({ ...mark, index: Math.min(mark.index, lastIndex) });
    }
    locator = earlierMarks !== undefined && earlierMarks < at ? locatorAt(file, earlierMarks) : undefined;
    // A long chain must not hold up a seek.
    await new Promise(setImmediate);
  }
  return marks.reverse().sort((a, b) => a.index - b.index);
}

const FOOTER_BYTES = RECORD_HEAD_BYTES + 20;
/** As far as its checksum. */
const CHUNK_HEAD_BYTES = RECORD_HEAD_BYTES + 28;
const MAX_FIRST_BATCH_BYTES = 1 << 24;

export const readMcap: ReadFormat = (file, { kelvinPerCount }) => {
  checkVersion(file);
  const summaryAt = summaryOffset(file);
  const { last, lostEnd } = lastWholeBatch(file, summaryAt ?? file.size);
  const length = last.firstFrame + last.frames;
  const reader = new FrameReader(file, last);
  const warnings: string[] = [];
  const { source, ...embedded } = readEmbedded(file, last, warnings);
  const info = infoSchema.safeParse(source).data;
  const isCutShort = summaryAt === undefined || lostEnd;
  if (isCutShort) {
    const whole = length === 1 ? "1 frame is" : `${length} frames are`;
    warnings.push(`The recording is still being made, was cut short or is damaged at its end: ${whole} whole.`);
  }

  const read = (index: number): Frame => {
    const frame = reader.read(index);
    const { calibration } = frame;
    const takesScale = kelvinPerCount !== undefined && calibration.kind === "none" && calibration.acceptsScale;
    return takesScale ? { ...frame, calibration: linearCalibration(kelvinPerCount) } : frame;
  };

  return {
    info: {
      ...infoOf(file.name, info && { ...info, details: { "Recorded from": info.name, ...info.details } }),
      edition: editionOf(file),
    },
    warnings,
    embedded,
    isCutShort,
    dropped: last.dropped,
    timeline: { length, read: async (index) => read(index), marks: () => readMarks(file, last) },
  };
};

/** The first batch holds the start time and the first workspace, and stays the same while the file grows. */
function editionOf(file: ByteRange): string {
  const first = firstLocator(file, 0, Math.min(file.size, MAX_FIRST_BATCH_BYTES));
  return String(crc32(file.read(0, (first?.chunkAt ?? 0) + CHUNK_HEAD_BYTES)));
}

function checkVersion(file: ByteRange): void {
  const headerBytes = readRecord(file, MAGIC.length, opcodes.header, (fields) => fields.remaining);
  const at = MAGIC.length + RECORD_HEAD_BYTES + (headerBytes ?? 0);
  const first = headerBytes === undefined ? undefined : readMetadata(file, at);
  const version = first?.name === "format" && z.object({ version: z.int() }).safeParse(first.value).data?.version;
  if (!version && summaryOffset(file) !== undefined) {
    throw new InputError("This MCAP file is not a Graybody recording, or another tool rewrote it. Open the original.");
  }
  if (!version) throw damaged("it holds no whole frame");
  if (version > FORMAT_VERSION) throw new InputError("It is from a newer Graybody. Update Graybody to open it.");
}

/** Undefined where the file was never finished. */
function summaryOffset(file: ByteRange): number | undefined {
  const footerAt = file.size - MAGIC.length - FOOTER_BYTES;
  if (footerAt < 0 || !file.read(footerAt + FOOTER_BYTES, MAGIC.length).equals(MAGIC)) return undefined;
  return readRecord(file, footerAt, opcodes.footer, (fields) => Math.min(fields.u64() || footerAt, footerAt));
}

function lastWholeBatch(file: ByteRange, end: number): { last: Locator; lostEnd: boolean } {
  let lostEnd = false;
  for (const last of locatorsBefore(file, end)) {
    if (last.firstFrame + last.frames === 0) break;
    if (last.frames === 0 || readChunk(file, last.chunkAt)?.length === last.frames) {
      return { last, lostEnd: lostEnd || !endsData(file, last) };
    }
    lostEnd = true;
  }
  throw damaged("it holds no whole frame");
}

/** False where a later batch has lost its locator. */
function endsData(file: ByteRange, { chunkAt, chunkBytes, frames }: Locator): boolean {
  const at = chunkAt + chunkBytes;
  const indexBytes = frames > 0 ? readRecord(file, at, opcodes.messageIndex, (fields) => fields.remaining) : undefined;
  return file.read(indexBytes === undefined ? at : at + RECORD_HEAD_BYTES + indexBytes, 1)[0] === opcodes.dataEnd;
}

function readEmbedded(file: ByteRange, { metadata }: Locator, warnings: string[]): Record<string, unknown> {
  // One record is read once, however many names point at it.
  const names = new Map(Object.entries(metadata).map(([name, at]) => [at, name]));
  const found = [...names].map(([at, name]) => [name, readMetadata(file, at)?.value] as const);
  const lost = found.filter(([, value]) => value === undefined).map(([name]) => name);
  if (lost.length > 0) warnings.push(`Part of what was stored with the frames is damaged: ${lost.join(", ")}.`);
  return Object.fromEntries(found);
}

function readMetadata(file: ByteRange, at: number): { name: string; value: unknown } | undefined {
  return readRecord(file, at, opcodes.metadata, (fields) => {
    const name = fields.text().slice(METADATA_PREFIX.length);
    const entry = new FieldReader(fields.sized());
    const [key, json, checkKey, check] = [entry.text(), entry.text(), entry.text(), entry.text()];
    const isWhole = key === "json" && checkKey === "crc32" && check === String(crc32(json));
    return isWhole ? { name, value: parseJson(z.unknown(), json) } : undefined;
  });
}
