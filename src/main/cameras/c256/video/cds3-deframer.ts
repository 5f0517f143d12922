import { HEIGHT } from "../../infiray/detector";
import { lineBytesOf } from "./formats";

/** The fourth byte after FF 00 00. */
export const referenceCodes = { idleEnd: 0xb6, idleStart: 0xab, lineEnd: 0x9d, lineStart: 0x80 } as const;
export const PREAMBLE = [0xff, 0x00, 0x00] as const;

const PREAMBLE_BITS = 0xff0000;
const LINE_BYTES = lineBytesOf("cds3");
const CODE_BYTES = 4;

/**
 * Takes the lines of each frame out of a CDS3 byte stream. Data may hold any byte, so a line is counted off, not
 * searched, and is trusted only if an end code follows it at once. A frame is 192 such lines between idle ones.
 */
export class Cds3Deframer {
  damaged = 0;
  #frame = new Uint8Array(HEIGHT * LINE_BYTES);
  #lines = 0;
  #broken = false;
  /** Of the line being copied. */
  #missingBytes = 0;
  /** Until the end code of the last line is complete. */
  #bytesToEndCode = 0;
  #lastBytes = 0;

  push(bytes: Uint8Array): Uint8Array[] {
    const frames: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; ) {
      if (this.#missingBytes > 0) at += this.#copy(bytes.subarray(at, at + this.#missingBytes));
      else this.#scan(bytes[at++]!, frames);
    }
    return frames;
  }

  /** A capture may stop right after the last line, before the code that would vouch for it. */
  finish(): Uint8Array[] {
    const frames: Uint8Array[] = [];
    // Bytes lost from that line would have drawn a code into it.
    const lastLine = this.#frame.subarray(-LINE_BYTES);
    const holdsCode = lastLine.some((_, at) => PREAMBLE.every((byte, offset) => lastLine[at + offset] === byte));
    if (this.#missingBytes > 0 || (this.#bytesToEndCode > 0 && holdsCode)) this.#broken = true;
    this.#missingBytes = this.#bytesToEndCode = 0;
    this.#endFrame(frames);
    return frames;
  }

  #copy(part: Uint8Array): number {
    if (this.#lines < HEIGHT) this.#frame.set(part, (this.#lines + 1) * LINE_BYTES - this.#missingBytes);
    this.#missingBytes -= part.length;
    if (this.#missingBytes === 0) {
      this.#lines++;
      this.#bytesToEndCode = CODE_BYTES;
    }
    return part.length;
  }

  #scan(byte: number, frames: Uint8Array[]): void {
    const code = this.#lastBytes === PREAMBLE_BITS ? byte : undefined;
    this.#lastBytes = ((this.#lastBytes << 8) | byte) & 0xffffff;
    if (this.#bytesToEndCode > 0 && --this.#bytesToEndCode === 0) {
      this.#broken ||= code !== referenceCodes.lineEnd && code !== referenceCodes.idleEnd;
    }
    if (code === referenceCodes.lineStart) this.#missingBytes = LINE_BYTES;
    else if (code === referenceCodes.idleEnd || code === referenceCodes.idleStart) this.#endFrame(frames);
  }

  #endFrame(frames: Uint8Array[]): void {
    if (this.#lines === HEIGHT && !this.#broken) {
      frames.push(this.#frame);
      this.#frame = new Uint8Array(HEIGHT * LINE_BYTES);
    } else if (this.#lines > 0 || this.#broken) this.damaged++;
    this.#lines = 0;
    this.#broken = false;
  }
}
