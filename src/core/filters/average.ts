import type { Frame } from "../frame";
import type { LevelScale } from "./level-scale";

/** An average over time of frames of one size. */
export interface Average {
  /** How many frames are in it now. */
  readonly frames: number;
  /** With `again`, the frame takes the place of the last one. */
  add(frame: Pick<Frame, "counts" | "sequence">, scale: LevelScale, again: boolean): void;
  write(levels: Float32Array): void;
}
