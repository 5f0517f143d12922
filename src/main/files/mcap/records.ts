import { byteLengthOf, sized, text, u8, u16, u64 } from "./fields";

export const MAGIC = Buffer.from("\x89MCAP0\r\n", "latin1");
export const RECORD_HEAD_BYTES = 9;
export const FORMAT_VERSION = 1;
/** Before the name of each of our metadata records. */
export const METADATA_PREFIX = "graybody.";

export const opcodes = {
  header: 0x01,
  footer: 0x02,
  channel: 0x04,
  message: 0x05,
  chunk: 0x06,
  messageIndex: 0x07,
  chunkIndex: 0x08,
  statistics: 0x0b,
  metadata: 0x0c,
  metadataIndex: 0x0d,
  summaryOffset: 0x0e,
  dataEnd: 0x0f,
  /** Ours. MCAP readers skip opcodes from 0x80 up. */
  locator: 0x80,
} as const;

export const channels = {
  frames: { id: 1, topic: "/graybody/frames", encoding: "graybody-frame" },
  marks: { id: 2, topic: "/graybody/marks", encoding: "json" },
} as const;
export type Channel = (typeof channels)[keyof typeof channels];

const NO_SCHEMA = 0;

/** In parts, so that a frame's bytes are copied only once on their way to the disk. */
export function recordParts(opcode: number, parts: Uint8Array[]): Uint8Array[] {
  return [u8(opcode), u64(byteLengthOf(parts)), ...parts];
}

export function record(opcode: number, ...parts: Uint8Array[]): Buffer {
  return Buffer.concat(recordParts(opcode, parts));
}

export const channelRecords: Buffer = Buffer.concat(
  Object.values(channels).map(({ id, topic, encoding }) =>
    record(opcodes.channel, u16(id), u16(NO_SCHEMA), text(topic), text(encoding), sized()),
  ),
);

/** JSON has no infinity, so the largest number stands in for it. */
export function jsonOf(value: unknown): string {
  return JSON.stringify(value, (_key, member) =>
    typeof member === "number" && Math.abs(member) === Number.POSITIVE_INFINITY
      ? Math.sign(member) * Number.MAX_VALUE
      : member,
  );
}
