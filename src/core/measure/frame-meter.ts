import { FRAME, MAX_RUNS } from "../kernels/kernel-memory";
import { type Kernels, kernelsFor } from "../kernels/kernels-for";
import type { Conversion } from "../radiometry/conversion";
import { type Figures, figuresFrom, frameFigures, type Pixels, shapeFigures } from "./figures";
import { frameSums, runSums } from "./kernel-sums";
import { pixelRuns } from "./pixel-runs";
import type { Shape } from "./region";
import type { Tally } from "./tally";

/** The meter whose frame is in the kernels' memory. */
let holder: FrameMeter | undefined;

/** `frameFigures` and `shapeFigures` of one frame, several times as fast where it is large. */
export class FrameMeter {
  /** Of a large frame, once it has been measured whole. */
  tally?: Tally;
  readonly #frame: Pixels;

  constructor(frame: Pixels) {
    this.#frame = frame;
  }

  whole(conversion: Conversion): Figures {
    const kernels = this.#kernels();
    if (!kernels) return frameFigures(this.#frame, conversion);
    const { sums, tally } = frameSums(kernels, conversion.table, this.#frame.counts.length);
    this.tally = tally;
    return figuresFrom(sums, this.#frame, conversion, [{ start: 0, end: sums.pixels }]);
  }

  shape(conversion: Conversion, shape: Shape): Figures | null {
    const runs = pixelRuns(shape, this.#frame);
    const kernels = runs.length > 0 && runs.length <= MAX_RUNS && this.#kernels();
    if (!kernels) return shapeFigures(this.#frame, conversion, shape);
    return figuresFrom(runSums(kernels, conversion.table, runs), this.#frame, conversion, runs);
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
