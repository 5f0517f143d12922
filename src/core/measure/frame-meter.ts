import { FRAME, MAX_RUNS } from "../kernels/kernel-memory";
import { type Kernels, kernelsFor } from "../kernels/kernels-for";
import type { Converter } from "../radiometry/conversion";
import { type Figures, figuresFrom, figuresOf, type Pixels } from "./figures";
import { frameSums, runSums } from "./kernel-sums";
import { type PixelRun, pixelRuns } from "./pixel-runs";
import { pixelSums } from "./pixel-sums";
import type { Shape } from "./region";
import type { Tally } from "./tally";

/** The meter whose frame is in the kernels' memory. */
let holder: FrameMeter | undefined;

/** `frameFigures` and `shapeFigures` of one frame, several times as fast where it is large. */
export class FrameMeter {
  /** Of a large frame whose pixels all have a value, once it has been measured whole. */
  tally?: Tally;
  readonly #frame: Pixels;

  constructor(frame: Pixels) {
    this.#frame = frame;
  }

  whole(conversion: Converter): Figures {
    const all = [{ start: 0, end: this.#frame.counts.length }];
    const kernels = !conversion.hasNoValueCount && this.#kernels();
    if (!kernels) return this.#figures(conversion, all);
    const { sums, tally } = frameSums(kernels, conversion, this.#frame.counts.length);
    this.tally = tally;
    return figuresFrom(sums, this.#frame, conversion, all);
  }

  shape(converter: Converter, shape: Shape): Figures | null {
    const runs = pixelRuns(shape, this.#frame);
    return runs.length > 0 ? this.#figures(converter, runs) : null;
  }

  #figures(converter: Converter, runs: PixelRun[]): Figures {
    return figuresOf(this.#frame, converter, runs, (measured) => {
      const kernels = measured.length <= MAX_RUNS && this.#kernels();
      return kernels ? runSums(kernels, converter, measured) : pixelSums(this.#frame.counts, converter, measured);
    });
  }

  #kernels(): Kernels | null {
    const { counts } = this.#frame;
    const kernels = kernelsFor(counts.length);
    if (kernels && holder !== this) {
      kernels.u16.set(counts, FRAME / 2);
      holder = this;
    }
    return kernels;
  }
}
