import type { ValidLevels } from "./level-scale";

/** Each pixel's highest or lowest level so far. */
export class Hold {
  frames = 0;
  /** The widest of the frames held, since a gain switch moves the camera's range. */
  valid?: ValidLevels;
  readonly #kind: "max" | "min";
  #before: Float32Array;
  #now: Float32Array;

  constructor(pixels: number, kind: "max" | "min") {
    this.#kind = kind;
    this.#before = new Float32Array(pixels);
    this.#now = new Float32Array(pixels).fill(kind === "max" ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY);
  }

  get levels(): Float32Array {
    return this.#now;
  }

  /** With `again`, the levels take the place of the last ones. */
  add(levels: Float32Array, valid: ValidLevels | undefined, again: boolean): void {
    if (!again || this.frames === 0) {
      [this.#before, this.#now] = [this.#now, this.#before];
      this.frames++;
    }
    const [before, now] = [this.#before, this.#now];
    const sign = this.#kind === "max" ? 1 : -1;
    for (let index = 0; index < levels.length; index++) {
      now[index] = sign * levels[index]! > sign * before[index]! ? levels[index]! : before[index]!;
    }
    if (!valid) return;
    const { min, max } = this.valid ?? valid;
    this.valid = { min: Math.min(min, valid.min), max: Math.max(max, valid.max) };
  }
}
