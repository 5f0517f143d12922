import { createRequire } from "node:module";
import { wordsOf } from "../../../core/words";
import { damaged } from "../file-faults";

interface CharLs {
  JpegLSDecoder: new () => {
    getEncodedBuffer(size: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
    delete(): void;
  };
}

const START_OF_FRAME = 0xfff7;
const frameAt = { bits: 4, height: 5, width: 7, components: 9 } as const;

let loaded: Promise<CharLs> | undefined;

/** The pixels of a CSQ frame, which may be near-lossless. */
export async function decodeJpegLs(stream: Buffer, width: number, height: number): Promise<Uint16Array> {
  checkSize(stream, width, height);
  // Required at run time, so that it finds its WebAssembly file beside itself whatever the bundler does.
  loaded ??= createRequire(import.meta.url)("@cornerstonejs/codec-charls/decodewasmjs")() as Promise<CharLs>;
  const decoder = new (await loaded).JpegLSDecoder();
  try {
    decoder.getEncodedBuffer(stream.length).set(stream);
    decoder.decode();
    return wordsOf(new Uint8Array(decoder.getDecodedBuffer()));
  } catch {
    throw damaged("the pixels of a frame cannot be unpacked");
  } finally {
    decoder.delete();
  }
}

/** The decoder allocates whatever the stream claims. */
function checkSize(stream: Buffer, width: number, height: number): void {
  let at = 2;
  while (stream.readUInt16BE(at) !== START_OF_FRAME) at += 2 + stream.readUInt16BE(at + 2);
  const fits =
    stream.readUInt8(at + frameAt.bits) > 8 &&
    stream.readUInt16BE(at + frameAt.width) === width &&
    stream.readUInt16BE(at + frameAt.height) === height &&
    stream.readUInt8(at + frameAt.components) === 1;
  if (!fits) throw damaged("a frame gives two different sizes");
}
