import type { Size } from "../../../../core/measure/region";
import { add } from "../../../simulation/pixel-loops";
import { gaussianNoise, seededRandom } from "../../../simulation/random";
import type { CommandName } from "../protocol/commands";
import type { ParameterStore } from "./parameter-store";

/** In kelvin, from a pixel's place (each from -1 to 1) and its own share of a fixed pattern. */
type Blemish = (x: number, y: number, fixed: { pixel: number; column: number; row: number }) => number;

/** What each correction hides. The shapes are typical of a microbolometer, not measured on a Boson. */
const HIDDEN_BY: Partial<Record<CommandName, Blemish>> = {
  gaoGetFfcState: (_x, _y, { pixel }) => 1.5 * pixel,
  gaoGetGainState: (x, y, { pixel }) => 0.5 * pixel - 2 * (x * x + y * y),
  gaoGetTempCorrectionState: (x, _y, { pixel }) => 0.3 * pixel + 0.5 * x,
  gaoGetSffcState: (x, y) => 0.6 * (x * x + y * y),
  scnrGetEnableState: (_x, _y, { column }) => 0.15 * column,
  srnrGetEnableState: (_x, _y, { row }) => 0.15 * row,
  spnrGetEnableState: (_x, _y, { pixel }) => 0.06 * pixel,
  lfsrGetApplyOffsetEnableState: (_x, y) => 0.3 * y,
};

const OF_THE_LENS: CommandName[] = ["gaoGetGainState", "gaoGetSffcState"];
const DEAD_PIXELS = 12;
const DEAD_K = 200;
const PAINTED_K = { min: 0, max: 1000 };
const PaintMode = { off: 0, min: 1, max: 2 } as const;

/** The detector's faults, which show as their corrections are switched off. With all on it costs nothing. */
export class Blemishes {
  /** Pixels that the user has added to the map. */
  marked = new Set<number>();
  readonly #dead: number[];
  readonly #size: Size;
  readonly #store: ParameterStore;
  readonly #seed: number;
  #offsets?: { key: string; kelvin: Float32Array };
  #burntIn?: Float32Array;
  #lensLoaded = true;

  constructor(size: Size, store: ParameterStore, seed: number) {
    this.#size = size;
    this.#store = store;
    this.#seed = seed;
    const random = seededRandom(seed);
    this.#dead = Array.from({ length: DEAD_PIXELS }, () => Math.floor(random() * size.width * size.height));
  }

  get map(): number[] {
    return [...this.#dead, ...this.marked];
  }

  loadLens(loaded: boolean): void {
    this.#lensLoaded = loaded;
  }

  /** An FFC on a scene takes its contrast for the detector's own. One on the shutter clears that. */
  flatten(scene: Float32Array | undefined): void {
    const mean = scene ? scene.reduce((sum, kelvin) => sum + kelvin, 0) / scene.length : 0;
    this.#burntIn = scene?.map((kelvin) => mean - kelvin);
  }

  apply(image: Float32Array, frame: number): void {
    const store = this.#store;
    // Only lens 0 has been calibrated.
    const lacksLens = !this.#lensLoaded || store.isOn("bosonGetLensNumber");
    const off = (Object.keys(HIDDEN_BY) as CommandName[]).filter(
      (getter) => !store.isOn(getter) || (lacksLens && OF_THE_LENS.includes(getter)),
    );
    if (off.length > 0) add(image, this.#offsetsFor(off));
    if (this.#burntIn && store.isOn("gaoGetFfcState")) add(image, this.#burntIn);
    const paint = store.get("bprGetDisplayMode");
    if (!store.isOn("bprGetState")) for (const at of this.#dead) image[at] = DEAD_K;
    else if (paint === PaintMode.off)
      for (const at of this.marked) image[at] = image[at % this.#size.width ? at - 1 : at + 1]!;
    else {
      const dark = paint === PaintMode.min || (paint !== PaintMode.max && frame % 2 === 0);
      for (const at of this.map) image[at] = dark ? PAINTED_K.min : PAINTED_K.max;
    }
  }

  #offsetsFor(off: CommandName[]): Float32Array {
    const key = off.join();
    if (this.#offsets?.key === key) return this.#offsets.kelvin;
    const { width, height } = this.#size;
    const noise = gaussianNoise(width * height, 1, seededRandom(this.#seed + 1));
    const blemishes = off.map((getter) => HIDDEN_BY[getter]!);
    const kelvin = noise.map((pixel, at) => {
      const [column, row] = [at % width, Math.floor(at / width)];
      const fixed = { pixel, column: noise[column]!, row: noise[width + row]! };
      return blemishes.reduce(
        (sum, blemish) => sum + blemish((2 * column) / width - 1, (2 * row) / height - 1, fixed),
        0,
      );
    });
    this.#offsets = { key, kelvin };
    return kelvin;
  }
}
