/** How many of a frame's pixels have each count, from its lowest count to its highest. */
export interface Tally {
  lowest: number;
  pixels: Uint32Array;
}
