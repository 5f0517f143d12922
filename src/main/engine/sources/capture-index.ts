import type { FileHandle } from "node:fs/promises";
import { InputError } from "../../../core/errors";
import { SerialQueue } from "../../../core/serial-queue";
import type { DecodedFrame, StreamDecoder } from "../../cameras/family";

export interface CaptureIndex {
  /** Of whole frames. */
  length: number;
  damaged: number;
  read(index: number): Promise<DecodedFrame>;
}

const CHUNK_BYTES = 1 << 20;
/** So many of a stream's first frames stay decoded, since going back in it means decoding from the start. */
const MAX_CACHED_BYTES = 128 << 20;

/** Reads the capture once, to number its whole frames. */
export function indexCapture(file: FileHandle, size: number, makeDecoder: () => StreamDecoder): Promise<CaptureIndex> {
  const { frameBytes } = makeDecoder();
  return frameBytes ? indexFixedSize(file, size, frameBytes, makeDecoder()) : indexStream(file, makeDecoder);
}

async function indexFixedSize(
  file: FileHandle,
  size: number,
  frameBytes: number,
  decoder: StreamDecoder,
): Promise<CaptureIndex> {
  const decodeAt = async (offset: number): Promise<DecodedFrame | undefined> => {
    const bytes = new Uint8Array(frameBytes);
    const { bytesRead } = await file.read(bytes, 0, frameBytes, offset);
    return bytesRead === frameBytes ? decoder.push(bytes)[0] : undefined;
  };
  const offsets: number[] = [];
  const framesPerChunk = Math.ceil(CHUNK_BYTES / frameBytes);
  const chunk = new Uint8Array(Math.min(framesPerChunk * frameBytes, size));
  for (let start = 0; start + frameBytes <= size; start += chunk.length) {
    const { bytesRead } = await file.read(chunk, 0, chunk.length, start);
    for (let at = 0; at + frameBytes <= bytesRead; at += frameBytes) {
      if (decoder.push(chunk.subarray(at, at + frameBytes)).length > 0) offsets.push(start + at);
    }
  }
  return {
    length: offsets.length,
    damaged: Math.ceil(size / frameBytes) - offsets.length,
    read: async (index) => (await decodeAt(offsets[index]!)) ?? changedOnDisk(),
  };
}

async function indexStream(file: FileHandle, makeDecoder: () => StreamDecoder): Promise<CaptureIndex> {
  const scanner = makeDecoder();
  const kept: DecodedFrame[] = [];
  let length = 0;
  let bytes = 0;
  for await (const frame of decodeAll(file, scanner)) {
    length++;
    bytes += frame.counts.byteLength + (frame.rgb?.byteLength ?? 0);
    if (bytes <= MAX_CACHED_BYTES) kept.push(frame);
  }

  const turns = new SerialQueue();
  let cursor: { frames: AsyncIterator<DecodedFrame>; next: number } | undefined;
  const decodeUpTo = async (index: number): Promise<DecodedFrame> => {
    if (!cursor || cursor.next > index) cursor = { frames: decodeAll(file, makeDecoder()), next: 0 };
    for (;;) {
      const { done, value } = await cursor.frames.next();
      if (done) changedOnDisk();
      if (cursor.next++ === index) return value;
    }
  };
  return { length, damaged: scanner.damaged, read: async (index) => kept[index] ?? turns.run(() => decodeUpTo(index)) };
}

async function* decodeAll(file: FileHandle, decoder: StreamDecoder): AsyncGenerator<DecodedFrame> {
  const chunk = new Uint8Array(CHUNK_BYTES);
  for (let offset = 0; ; ) {
    const { bytesRead } = await file.read(chunk, 0, chunk.length, offset);
    if (bytesRead === 0) break;
    offset += bytesRead;
    yield* decoder.push(chunk.subarray(0, bytesRead));
  }
  yield* decoder.finish();
}

function changedOnDisk(): never {
  throw new InputError("The capture has changed since it was opened. Open it again.");
}
