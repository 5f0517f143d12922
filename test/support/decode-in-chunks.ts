import type { DecodedFrame, StreamDecoder } from "../../src/main/cameras/family";

/** Feeds a whole capture to a decoder, going round the given chunk lengths. */
export function decodeInChunks(decoder: StreamDecoder, bytes: Uint8Array, lengths = [65536]) {
  const frames: DecodedFrame[] = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const length = lengths[turn % lengths.length]!;
    frames.push(...decoder.push(bytes.subarray(at, at + length)));
    at += length;
  }
  frames.push(...decoder.finish());
  return { frames, damaged: decoder.damaged };
}
