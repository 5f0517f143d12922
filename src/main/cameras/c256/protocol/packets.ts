import { joinBytes } from "../../../../core/words";

export const REQUEST_START = 0xaa;
export const REPLY_START = 0x55;
export const operations = { read: 0x00, write: 0x01, act: 0x02 } as const;
export const DONE = 0x01;
export const FAILED = 0x00;
export const errorCodes = { timeout: 0xf1, unknownCommand: 0xfb, checksum: 0xfd, startByte: 0xff } as const;
/** The length byte counts the body and the sum. */
export const MAX_BODY_LENGTH = 0xfe;

const END = [0xeb, 0xaa] as const;
const REPLY_MARK = 0x33;
const ERROR_COMMAND = 0xff;
/** Start, length and end, which the length byte does not count. */
const ENVELOPE_BYTES = 4;
const MIN_LENGTH = 4;
const groupsLeftOutOfReplies = [0x01, 0x02];
const groupsNamedInReplies = [0x07, 0x08];

export interface Request {
  group: number;
  code: number;
  operation: number;
  parameters: Uint8Array;
}

function sumOf(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function packet(start: number, body: number[]): Uint8Array {
  const summed = Uint8Array.of(start, body.length + 1, ...body);
  return Uint8Array.of(...summed, sumOf(summed), ...END);
}

export function encodeRequest({ group, code, operation, parameters }: Request): Uint8Array {
  return packet(REQUEST_START, [group, code, operation, ...parameters]);
}

/** From a packet's body, which has at least three bytes. */
export function requestOf(body: Uint8Array): Request {
  return { group: body[0]!, code: body[1]!, operation: body[2]!, parameters: body.slice(3) };
}

export function encodeReply({ group, code }: Request, data: Uint8Array): Uint8Array {
  return packet(REPLY_START, [...(groupsNamedInReplies.includes(group) ? [group] : []), code, REPLY_MARK, ...data]);
}

export function encodeError(errorCode: number): Uint8Array {
  return packet(REPLY_START, [ERROR_COMMAND, REPLY_MARK, errorCode]);
}

export type Reply = { data: Uint8Array } | { errorCode: number };

/** What a packet's body says to this request. Undefined where it answers some other one. */
export function replyTo({ group, code }: Request, body: Uint8Array): Reply | undefined {
  const after = (...head: number[]): Uint8Array | undefined =>
    [...head, REPLY_MARK].every((byte, at) => body[at] === byte) ? body.slice(head.length + 1) : undefined;
  // The sources disagree on whether an error has one FF or two.
  const error = after(ERROR_COMMAND) ?? after(ERROR_COMMAND, ERROR_COMMAND);
  if (error?.length === 1) return { errorCode: error[0]! };
  const data =
    (groupsNamedInReplies.includes(group) ? undefined : after(code)) ??
    (groupsLeftOutOfReplies.includes(group) ? undefined : after(group, code));
  return data && { data };
}

export interface Packet {
  body: Uint8Array;
  /** False where the sum is wrong. */
  intact: boolean;
}

/** Cuts packets by their length byte, since the end bytes can also occur in data. Passes over anything else. */
export class PacketReader {
  readonly #start: number;
  #pending: Uint8Array = new Uint8Array();

  constructor(start: typeof REQUEST_START | typeof REPLY_START) {
    this.#start = start;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes([this.#pending, chunk]);
    const packets: Packet[] = [];
    let at = 0;
    while (at + MIN_LENGTH + ENVELOPE_BYTES <= bytes.length) {
      const end = at + bytes[at + 1]! + ENVELOPE_BYTES;
      const mayStart = this.#mayStart(bytes.subarray(at));
      if (mayStart && end > bytes.length) break;
      if (mayStart && bytes[end - 2] === END[0] && bytes[end - 1] === END[1]) {
        const intact = sumOf(bytes.subarray(at, end - 3)) === bytes[end - 3];
        packets.push({ body: bytes.slice(at + 2, end - 3), intact });
        at = end;
      } else at++;
    }
    this.#pending = bytes.slice(at);
    return packets;
  }

  /** Gives up on a partial packet, whose length byte may be corrupt. */
  reset(): void {
    this.#pending = new Uint8Array();
  }

  #mayStart(bytes: Uint8Array): boolean {
    if (bytes[0] !== this.#start || bytes[1]! < MIN_LENGTH) return false;
    return this.#start === REQUEST_START || bytes[3] === REPLY_MARK || bytes[4] === REPLY_MARK;
  }
}

/** Little-endian, in two's complement where negative. */
export function integerBytes(value: number, byteLength: number): Uint8Array {
  return new Uint8Array(byteLength).map((_, at) => value >> (8 * at));
}

/** Of up to four bytes. */
export function integerOf(bytes: Uint8Array, signed = false): number {
  const value = bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);
  const range = 256 ** bytes.length;
  return signed && value >= range / 2 ? value - range : value;
}
