import { viewOf } from "../../../src/core/words";

// Small files laid out by hand from the formats' descriptions, so that they owe nothing to our writers.

export const words = (values: Iterable<number>): Buffer => Buffer.from(Uint16Array.from(values).buffer);

export interface MadeRecord {
  type: number;
  subtype: number;
  bytes: Buffer;
}

export function pixelRecord(width: number, height: number, data: Buffer, subtype = 2): MadeRecord {
  const head = Buffer.concat([words([2, width, height])], 32);
  return { type: 1, subtype, bytes: Buffer.concat([subtype === 1 ? head.swap16() : head, data]) };
}

/** With these constants a count of 10000 is 1400 / ln(101) kelvin. */
export function cameraRecord(seconds = 0, change: (record: Buffer) => void = () => {}): MadeRecord {
  const bytes = Buffer.concat([words([2])], 1148);
  const floats = [
    [0x20, 1],
    [0x28, 293],
    [0x2c, 293],
    [0x30, 293],
    [0x34, 1],
    [0x3c, 50],
    [0x58, 1e4],
    [0x5c, 1400],
    [0x60, 1],
    [0x30c, 0.01],
  ];
  for (const [offset, value] of floats) bytes.writeFloatLE(value!, offset);
  bytes.write("Cam\xe9ra", 0xd4, "latin1");
  bytes.writeUInt32LE(seconds, 0x384);
  change(bytes);
  return { type: 0x20, subtype: 1, bytes };
}

/** The directory lists the records in the reverse of their order in the block. */
export function fffBlock(records: MadeRecord[], little = true): Buffer {
  const head = Buffer.concat([Buffer.from("FFF")], 64 + 32 * records.length);
  const view = viewOf(head);
  for (const [index, value] of [100, 64, records.length].entries()) view.setUint32(0x14 + 4 * index, value, little);
  let offset = head.length;
  records.forEach(({ type, subtype, bytes }, index) => {
    const at = head.length - 32 * (index + 1);
    view.setUint16(at, type, little);
    view.setUint16(at + 2, subtype, little);
    view.setUint32(at + 12, offset, little);
    view.setUint32(at + 16, bytes.length, little);
    offset += bytes.length;
  });
  return Buffer.concat([head, ...records.map(({ bytes }) => bytes)]);
}

export function jpegWith(...segments: [app: number, payload: Buffer | string][]): Buffer {
  const parts = segments.flatMap(([app, payload]) => [
    Buffer.of(0xff, 0xe0 + app),
    words([payload.length + 2]).swap16(),
    Buffer.from(payload),
  ]);
  return Buffer.concat([Buffer.of(0xff, 0xd8), ...parts, Buffer.of(0xff, 0xda, 0, 2, 0xff, 0xd9)]);
}

export function flirChunk(number: number, last: number, slice: Buffer): [number, Buffer] {
  return [1, Buffer.concat([Buffer.from("FLIR\0\x01"), Buffer.of(number, last), slice])];
}

export function irgFile(magic: string, tenths: number, count: number): Buffer {
  const header = Buffer.concat([Buffer.from(magic, "hex"), words([128, 6, 0, 2, 3, tenths])], 128);
  for (const [index, value] of [9500, 2930000, 2930000, 10000].entries()) header.writeUInt32LE(value, 30 + 4 * index);
  return Buffer.concat([header, Buffer.alloc(6), words(Array(6).fill(count))]);
}

export function appJpeg(count: number): Buffer {
  const planes = Buffer.concat([Buffer.from("\0\x02\0\x01IJPEG")], 80);
  for (const at of [0x20, 0x30]) words([12, 0, 0, 0, 0, 3, 4]).copy(planes, at);
  return jpegWith([2, planes], [3, Buffer.alloc(12)], [3, words(Array(6).fill(count))]);
}

export function tc001Raw(count: number): Buffer {
  return Buffer.concat([words([384, 256, 8, 2]), Buffer.alloc(98304), words(Array(49152).fill(count))]);
}

/** TLinear at 0.01 K. */
export function tcamImage(count: number, time: string): string {
  const telemetry = new Uint16Array(240).fill(1, 208, 210);
  return JSON.stringify({
    metadata: { Camera: "tCam-Mini-0001", Model: 0x202, Date: "2/4/21", Time: time },
    radiometric: words(Array(19200).fill(count)).toString("base64"),
    telemetry: words(telemetry).toString("base64"),
  });
}

export function npyFile(type: string, shape: string, data: Buffer): Buffer {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape}), }\n`;
  return Buffer.concat([Buffer.from("\x93NUMPY\x01\0", "latin1"), words([header.length]), Buffer.from(header), data]);
}

/** Without checksums. */
export function pngFile(width: number, height: number, packed: Buffer): Buffer {
  const chunk = (name: string, data: Buffer): Buffer =>
    Buffer.concat([words([data.length >> 16, data.length]).swap16(), Buffer.from(name), data, Buffer.alloc(4)]);
  const header = Buffer.concat([words([0, width, 0, height]).swap16(), Buffer.of(16)], 13);
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), chunk("IHDR", header), chunk("IDAT", packed)]);
}

/** One strip of 16-bit pixels, unless `more` says otherwise. */
export function tiffFile(width: number, height: number, compression: number, packed: Buffer, more = {}): Buffer {
  const fields = Object.entries({
    256: width,
    257: height,
    258: 16,
    259: compression,
    273: 256,
    279: packed.length,
    ...more,
  });
  const entries = fields.flatMap(([tag, value]) => [Number(tag), 4, 1, 0, value, value >> 16]);
  return Buffer.concat([Buffer.concat([Buffer.from("II"), words([42, 8, 0, fields.length, ...entries])], 256), packed]);
}
