import { joinBytes, viewOf } from "../../../core/words";
import type { UsbSetup } from "../../transports/links";

const VENDOR_VALUE = 0x0078;
export const WRITE = { requestType: 0x41, request: 0x45, value: VENDOR_VALUE } as const;
export const READ = { requestType: 0xc1, request: 0x44, value: VENDOR_VALUE } as const;

/** What wIndex selects. */
export const mailboxes = {
  header: 0x1d00,
  headerBeforeData: 0x9d00,
  data: 0x1d08,
  propertyResult: 0x1d10,
  status: 0x0200,
} as const;

export const HEADER_BYTES = 8;
/** A longer block is split by rules that no command here needs. */
export const MAX_DATA_BYTES = 8;
export const PROPERTY_BYTES = 2;
/** Bits 0 and 1 of the status byte mean busy. Anything above them is an error. */
export const BUSY_BITS = 0x03;
const WRITE_BIT = 0x4000;

export interface Request {
  header: Uint8Array;
  /** Empty where the header is all. */
  data: Uint8Array;
}

/** The code is little-endian, but the length is big-endian. */
export function shortRequest(code: number, argument: number, length: number, data = new Uint8Array()): Request {
  const header = new Uint8Array(HEADER_BYTES);
  viewOf(header).setUint16(0, code, true);
  header[2] = argument;
  viewOf(header).setUint16(6, length);
  return { header, data };
}

export function propertyRequest(code: number, property: number, value: number): Request {
  const header = new Uint8Array(HEADER_BYTES);
  viewOf(header).setUint16(0, code, true);
  viewOf(header).setUint16(2, property);
  viewOf(header).setUint32(4, value);
  const data = new Uint8Array(MAX_DATA_BYTES);
  if (!(code & WRITE_BIT)) viewOf(data).setUint32(4, PROPERTY_BYTES);
  return { header, data };
}

export function codeOf({ header }: Request): number {
  return viewOf(header).getUint16(0, true);
}

export function bytesOfRequest({ header, data }: Request): Uint8Array {
  return joinBytes([header, data]);
}

/** Where the request leaves its result, and how long that is. */
export function resultOf(request: Request): { setup: UsbSetup; length: number } {
  const { header, data } = request;
  const at = (index: number, length: number): { setup: UsbSetup; length: number } => ({
    setup: { ...READ, index },
    length: codeOf(request) & WRITE_BIT ? 0 : length,
  });
  if (data.length === 0) return at(mailboxes.data, viewOf(header).getUint16(6));
  return at(mailboxes.propertyResult, data.length === MAX_DATA_BYTES ? viewOf(data).getUint32(4) : 0);
}
