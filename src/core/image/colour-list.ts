import type { Rgb } from "./colour";

/** A palette as a file has it, from cold to hot. */
export interface ColourList {
  colours: Rgb[];
  /** In any unit. Without them the colours are evenly spaced. */
  positions?: number[];
  name?: string;
}
