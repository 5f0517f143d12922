import { crc32 } from "node:zlib";
import type { Batch } from "./batch";
import { buildChunk, type Chunk } from "./chunk";
import { sized, text } from "./fields";
import { locatorRecord } from "./locator";
import { channelRecords, channels, FORMAT_VERSION, jsonOf, MAGIC, METADATA_PREFIX, opcodes, record } from "./records";
import { Summary } from "./summary";

/** More than a metadata record and its index entry take, apart from the JSON. */
const METADATA_OVERHEAD_BYTES = 256;

/**
 * Gives the bytes of a recording in order, and writes none. @mcap/core's writer cannot end a chunk on request, and both
 * the prediction between frames and the promise about power cuts depend on that.
 */
export class RecordingEncoder {
  frames = 0;
  dropped = 0;
  readonly #summary = new Summary();
  readonly #metadataAt = new Map<string, number>();
  readonly #embedded = new Map<string, { value: unknown; json: string }>();
  readonly #unwritten = new Set<string>();
  #parts: Uint8Array[] = [];
  #size = 0;
  #earlierMarks?: number;

  constructor() {
    this.#put(MAGIC, record(opcodes.header, text(""), text("graybody")));
    this.#putMetadata("format", jsonOf({ version: FORMAT_VERSION }));
    this.#put(channelRecords);
  }

  /** The size of the file if it were finished now, or a little more. */
  get finishedBytes(): number {
    return [...this.#unwritten].reduce(
      (sum, name) => sum + Buffer.byteLength(this.#embedded.get(name)!.json) + METADATA_OVERHEAD_BYTES,
      this.#size + this.#summary.maxBytes,
    );
  }

  get hasUnwritten(): boolean {
    return this.#unwritten.size > 0;
  }

  /** Stores JSON under a name with the next batch. A reader gets the latest of each name. */
  embed(name: string, value: unknown): void {
    const before = this.#embedded.get(name);
    if (value === undefined || value === before?.value) return;
    const json = jsonOf(value);
    this.#embedded.set(name, { value, json });
    if (json !== before?.json) this.#unwritten.add(name);
  }

  /** Once these bytes are on the disk, the file opens up to the batch's last frame. */
  encode({ frames, marks }: Batch): Buffer {
    const start = this.#size;
    for (const name of this.#unwritten)
      this.#metadataAt.set(name, this.#putMetadata(name, this.#embedded.get(name)!.json));
    this.#unwritten.clear();

    const marksAt = marks.length > 0 ? this.#size : undefined;
    const markMessages = marks.map(({ event, place }) => {
      this.dropped += event.lostFrames ?? 0;
      const mark = { ...event, index: Math.max(this.frames + place, 0) };
      return { timeMs: mark.timeMs, sequence: 0, parts: [Buffer.from(jsonOf(mark))] };
    });
    if (marks.length > 0) this.#putChunk(buildChunk(channels.marks, markMessages));

    const chunk = frames.length > 0 ? buildChunk(channels.frames, frames) : undefined;
    const at = this.#size;
    this.#put(
      locatorRecord({
        at,
        start,
        chunkBytes: chunk?.bytes ?? 0,
        firstFrame: this.frames,
        frames: frames.length,
        dropped: this.dropped,
        marks: marksAt,
        earlierMarks: this.#earlierMarks,
        metadata: Object.fromEntries(this.#metadataAt),
      }),
    );
    if (chunk) this.#putChunk(chunk);
    if (marks.length > 0) this.#earlierMarks = at;
    this.frames += frames.length;
    return this.#take();
  }

  finish(): Buffer {
    this.#put(this.#summary.ending(this.#size));
    return this.#take();
  }

  #putMetadata(name: string, json: string): number {
    const at = this.#size;
    const entries = sized(...["json", json, "crc32", String(crc32(json))].map(text));
    this.#put(record(opcodes.metadata, text(METADATA_PREFIX + name), entries));
    this.#summary.addMetadata(at, this.#size - at, METADATA_PREFIX + name);
    return at;
  }

  #putChunk(chunk: Chunk): void {
    this.#summary.addChunk(this.#size, chunk);
    this.#put(...chunk.parts, chunk.index);
  }

  #put(...parts: Uint8Array[]): void {
    for (const part of parts) {
      this.#parts.push(part);
      this.#size += part.length;
    }
  }

  #take(): Buffer {
    const bytes = Buffer.concat(this.#parts);
    this.#parts = [];
    return bytes;
  }
}
