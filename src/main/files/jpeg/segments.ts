import type { ByteRange } from "../input-file";

export const APP0 = 0xe0;
const LAST_APP = 0xef;
const START_OF_SCAN = 0xda;
const MARKER = 0xff;
/** Bounds the work and the memory. Cameras write a few hundred segments and some megabytes. */
const MAX_SEGMENTS = 2048;

export interface AppSegment {
  /** 1 for APP1, and so on. */
  app: number;
  payload: Buffer;
}

/** The application segments before the picture. `whole` is false where the file breaks off among them. */
export function appSegments(file: ByteRange): { segments: AppSegment[]; whole: boolean } {
  const segments: AppSegment[] = [];
  for (let at = 2, seen = 0; seen < MAX_SEGMENTS; seen++) {
    const head = file.read(at, 4);
    if (head.length < 4 || head[0] !== MARKER) break;
    const marker = head[1]!;
    if (marker === START_OF_SCAN) return { segments, whole: true };
    if (marker === MARKER) {
      at++;
      continue;
    }
    const length = head.readUInt16BE(2);
    if (length < 2) break;
    if (marker >= APP0 && marker <= LAST_APP) {
      segments.push({ app: marker - APP0, payload: file.read(at + 4, length - 2) });
    }
    at += 2 + length;
  }
  return { segments, whole: false };
}

export function appSegment(app: number, ...parts: Uint8Array[]): Buffer {
  const segment = Buffer.concat([Uint8Array.of(MARKER, APP0 + app, 0, 0), ...parts]);
  segment.writeUInt16BE(segment.length - 2, 2);
  return segment;
}
