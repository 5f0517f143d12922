import { crc32 } from "node:zlib";
import type { ByteRange } from "../input-file";
import type { Message } from "./batch";
import { byteLengthOf, FieldReader, sized, text, timestamp, u16, u32, u64 } from "./fields";
import { type Channel, opcodes, RECORD_HEAD_BYTES, record, recordParts } from "./records";

/** A message's channel, sequence number and two times. */
const MESSAGE_FIELDS_BYTES = 22;
/** Above the largest allowed frame with its picture, where nothing compresses. */
const LARGEST_RECORD_BYTES = 128 * 1024 * 1024;

export interface Chunk {
  channel: Channel;
  messages: number;
  startMs: number;
  endMs: number;
  recordsBytes: number;
  parts: Uint8Array[];
  bytes: number;
  /** The message index record, which follows the chunk. */
  index: Buffer;
}

/** The chunk itself is not compressed. Its frames are, one by one as they arrive, which keeps the load even. */
export function buildChunk(channel: Channel, messages: Message[]): Chunk {
  const records: Uint8Array[] = [];
  const entries: Buffer[] = [];
  let recordsBytes = 0;
  for (const { timeMs, sequence, parts } of messages) {
    const time = timestamp(timeMs);
    const message = recordParts(opcodes.message, [u16(channel.id), u32(sequence), time, time, ...parts]);
    entries.push(time, u64(recordsBytes));
    records.push(...message);
    recordsBytes += byteLengthOf(message);
  }
  const startMs = messages.reduce((least, { timeMs }) => Math.min(least, timeMs), Number.POSITIVE_INFINITY);
  const endMs = messages.reduce((most, { timeMs }) => Math.max(most, timeMs), 0);
  const crc = records.reduce((sum, part) => crc32(part, sum), 0);
  const head = [timestamp(startMs), timestamp(endMs), u64(recordsBytes), u32(crc), text(""), u64(recordsBytes)];
  const parts = recordParts(opcodes.chunk, [...head, ...records]);
  const index = record(opcodes.messageIndex, u16(channel.id), sized(Buffer.concat(entries)));
  return { channel, messages: messages.length, startMs, endMs, recordsBytes, parts, bytes: byteLengthOf(parts), index };
}

/** What `parse` makes of the record there. Undefined where it is of another kind, cut short or damaged. */
export function readRecord<Value>(
  file: ByteRange,
  at: number,
  opcode: number,
  parse: (fields: FieldReader) => Value | undefined,
): Value | undefined {
  const head = file.read(at, RECORD_HEAD_BYTES);
  if (head.length < RECORD_HEAD_BYTES || head[0] !== opcode) return undefined;
  const length = Number(head.readBigUInt64LE(1));
  if (length > Math.min(LARGEST_RECORD_BYTES, file.size - at - RECORD_HEAD_BYTES)) return undefined;
  try {
    return parse(new FieldReader(file.read(at + RECORD_HEAD_BYTES, length)));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The data of each message in the chunk there. */
export function readChunk(file: ByteRange, at: number): Buffer[] | undefined {
  return readRecord(file, at, opcodes.chunk, (fields) => {
    // Its two times and its size.
    fields.take(24);
    const crc = fields.u32();
    if (fields.text() !== "") return undefined;
    const bytes = fields.take(fields.u64());
    if (crc32(bytes) !== crc) return undefined;
    const messages: Buffer[] = [];
    for (const records = new FieldReader(bytes); records.remaining > 0; ) {
      const opcode = records.u8();
      const content = records.take(records.u64());
      if (opcode === opcodes.message) messages.push(content.subarray(MESSAGE_FIELDS_BYTES));
    }
    return messages;
  });
}
