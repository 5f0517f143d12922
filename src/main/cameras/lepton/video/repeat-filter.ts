import { wordOffsets } from "../../../../core/lepton-telemetry/word-offsets";
import type { RawFrame } from "./raw-frame";

/**
 * Lets each frame through once. It goes by the pixels, since sources disagree on whether the frame counter moves
 * during repeats.
 */
export class RepeatFilter {
  readonly #copies: number;
  readonly #source: "live" | "capture";
  #last?: RawFrame;
  #seen = 0;

  constructor(copies: number, source: "live" | "capture") {
    this.#copies = copies;
    this.#source = source;
  }

  isNew(frame: RawFrame): boolean {
    const last = this.#last;
    this.#last = frame;
    if (last?.counts.every((count, index) => count === frame.counts[index])) {
      if (++this.#seen <= this.#copies) return false;
      // Beyond its copies the picture is frozen, as during an FFC. Live, it must go on, or it would pass for a stall.
      if (this.#source === "capture" && counterOf(frame) === counterOf(last)) return false;
    }
    this.#seen = 1;
    return true;
  }
}

function counterOf({ telemetryWords }: RawFrame): number | undefined {
  return telemetryWords?.[wordOffsets.frameCounter];
}
