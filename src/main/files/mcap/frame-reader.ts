import { LostFrames } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import type { ByteRange } from "../input-file";
import { readChunk } from "./chunk";
import { decodeFrame } from "./decode-frame";
import type { FrameBasis } from "./encode-frame";
import { firstLocator, type Locator } from "./locator";

/** So that playing and an analysis can each read on without undoing the other's work. */
const OPEN_CHUNKS = 3;

interface OpenChunk {
  locator: Locator;
  messages: Buffer[];
  latest?: FrameBasis;
}

const nextFrameOf = ({ firstFrame, frames }: Locator): number => firstFrame + frames;
const holds = (locator: Locator, index: number): boolean => index >= locator.firstFrame && index < nextFrameOf(locator);

/** Any frame of a recording, in memory that does not depend on its length. */
export class FrameReader {
  readonly #file: ByteRange;
  readonly #last: Locator;
  #open: OpenChunk[] = [];

  constructor(file: ByteRange, last: Locator) {
    this.#file = file;
    this.#last = last;
  }

  read(index: number): Frame {
    const chunk = this.#open.find(({ locator }) => holds(locator, index)) ?? this.#openChunk(index);
    const others = this.#open.filter((each) => each !== chunk && nextFrameOf(each.locator) !== index);
    this.#open = [chunk, ...others].slice(0, OPEN_CHUNKS);
    const { firstFrame } = chunk.locator;
    let latest = chunk.latest && chunk.latest.frame.sequence <= index ? chunk.latest : undefined;
    for (let next = latest ? latest.frame.sequence + 1 : firstFrame; next <= index; next++) {
      latest = decodeFrame(chunk.messages[next - firstFrame]!, next, latest);
    }
    chunk.latest = latest;
    return latest!.frame;
  }

  #openChunk(index: number): OpenChunk {
    const locator = this.#locate(index);
    const messages = readChunk(this.#file, locator.chunkAt);
    if (messages?.length !== locator.frames) throw new LostFrames(locator.firstFrame, nextFrameOf(locator));
    return { locator, messages };
  }

  /** Guesses by proportion, which nearly always lands close, and halves by turns, which bounds the worst case. */
  #locate(index: number): Locator {
    let low = { at: 0, frame: 0 };
    let high = { at: this.#last.at, frame: this.#last.firstFrame };
    const narrow = (locator: Locator, noneFrom: number): void => {
      if (locator.firstFrame > index) high = { at: noneFrom, frame: locator.firstFrame };
      else low = { at: locator.chunkAt + locator.chunkBytes, frame: nextFrameOf(locator) };
    };
    if (holds(this.#last, index)) return this.#last;
    for (const { locator } of this.#open) {
      if (locator.at >= low.at && locator.at < high.at) narrow(locator, locator.at);
    }
    const margin = this.#open[0]?.locator.chunkBytes ?? this.#last.chunkBytes;
    for (let turn = 1; low.at < high.at; turn++) {
      const span = high.at - low.at;
      const guess = turn % 3 === 0 ? span / 2 : (span * (index - low.frame)) / (high.frame - low.frame) - margin;
      const from = low.at + Math.min(Math.max(Math.floor(guess) || 0, 0), span - 1);
      const found = firstLocator(this.#file, from, high.at);
      if (found && holds(found, index)) return found;
      if (found) narrow(found, from);
      else high = { ...high, at: from };
    }
    throw new LostFrames(low.frame, high.frame);
  }
}
