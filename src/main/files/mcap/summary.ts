import { crc32 } from "node:zlib";
import type { Chunk } from "./chunk";
import { byteLengthOf, sized, text, timestamp, u8, u16, u32, u64 } from "./fields";
import { channelRecords, channels, MAGIC, opcodes, record } from "./records";

const FOOTER_FIELDS_BYTES = 20;
/** More than the summary takes apart from its indexes. */
const FIXED_BYTES = 512;
const CRC_NOT_GIVEN = 0;

/** Records that follow each other, in one buffer: as objects they would take three times the memory. */
class RecordList {
  count = 0;
  #bytes = Buffer.alloc(4096);
  #used = 0;

  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.#used);
  }

  add(bytes: Buffer): void {
    if (this.#used + bytes.length > this.#bytes.length) {
      this.#bytes = Buffer.concat([this.bytes], 2 * (this.#used + bytes.length));
    }
    this.#used += bytes.copy(this.#bytes, this.#used);
    this.count++;
  }
}

/** The index that ends a finished file. Other MCAP tools use it; Graybody's reader does not. */
export class Summary {
  readonly #chunks = new RecordList();
  readonly #metadata = new RecordList();
  readonly #messages = new Map<number, number>(Object.values(channels).map(({ id }) => [id, 0]));
  #startMs = Number.POSITIVE_INFINITY;
  #endMs = 0;

  get maxBytes(): number {
    return FIXED_BYTES + this.#chunks.bytes.length + this.#metadata.bytes.length;
  }

  addChunk(at: number, { channel, messages, startMs, endMs, bytes, recordsBytes, index }: Chunk): void {
    const times = [timestamp(startMs), timestamp(endMs)];
    const indexes = [sized(u16(channel.id), u64(at + bytes)), u64(index.length)];
    const compression = [text(""), u64(recordsBytes), u64(recordsBytes)];
    this.#chunks.add(record(opcodes.chunkIndex, ...times, u64(at), u64(bytes), ...indexes, ...compression));
    this.#messages.set(channel.id, this.#messages.get(channel.id)! + messages);
    this.#startMs = Math.min(this.#startMs, startMs);
    this.#endMs = Math.max(this.#endMs, endMs);
  }

  addMetadata(at: number, bytes: number, name: string): void {
    this.#metadata.add(record(opcodes.metadataIndex, u64(at), u64(bytes), text(name)));
  }

  /** All that follows the data, which ends at that offset. */
  ending(at: number): Buffer {
    const dataEnd = record(opcodes.dataEnd, u32(CRC_NOT_GIVEN));
    const start = at + dataEnd.length;
    const groups: [number, Buffer][] = [
      [opcodes.channel, channelRecords],
      [opcodes.statistics, this.#statistics()],
      [opcodes.metadataIndex, this.#metadata.bytes],
      [opcodes.chunkIndex, this.#chunks.bytes],
    ];
    const parts: Buffer[] = [];
    const offsets: Buffer[] = [];
    for (const [opcode, bytes] of groups.filter(([, bytes]) => bytes.length > 0)) {
      offsets.push(record(opcodes.summaryOffset, u8(opcode), u64(start + byteLengthOf(parts)), u64(bytes.length)));
      parts.push(bytes);
    }
    const footer = [u8(opcodes.footer), u64(FOOTER_FIELDS_BYTES), u64(start), u64(start + byteLengthOf(parts))];
    const checked = Buffer.concat([...parts, ...offsets, ...footer]);
    return Buffer.concat([dataEnd, checked, u32(crc32(checked)), MAGIC]);
  }

  #statistics(): Buffer {
    const perChannel = [...this.#messages];
    const messages = perChannel.reduce((sum, [, count]) => sum + count, 0);
    const [schemas, attachments] = [u16(0), u32(0)];
    return record(
      opcodes.statistics,
      ...[u64(messages), schemas, u32(perChannel.length), attachments],
      ...[u32(this.#metadata.count), u32(this.#chunks.count)],
      ...[timestamp(Math.min(this.#startMs, this.#endMs)), timestamp(this.#endMs)],
      sized(...perChannel.flatMap(([id, count]) => [u16(id), u64(count)])),
    );
  }
}
