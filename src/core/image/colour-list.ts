import type { Rgb } from "./colour";

/** A palette as a file has it, from cold to hot. */
export interface ColourList {
  colours: Rgb[];
  /** In any unit. Without them the colours are evenly spaced. */
  positions?: number[];
  name?: string;
  /** They are the stops that a user placed, from 0 to 1, and all stay. */
  placed?: boolean;
}
