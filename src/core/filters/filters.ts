export const averages = ["off", "moving", "motion"] as const;
export const smoothings = ["off", "box", "binomial", "gaussian", "median"] as const;
export const holds = ["off", "max", "min"] as const;
export const averagedFrames = { min: 2, max: 64 } as const;

export type Smoothing = (typeof smoothings)[number];

/** These change readings. They run in this order. */
export interface Filters {
  /** "motion" averages only the pixels that stay within their noise. */
  average: (typeof averages)[number];
  frames: number;
  /** Removes the offsets of whole columns, and of whole rows. */
  columns: boolean;
  rows: boolean;
  /** Over 3x3 pixels. */
  smoothing: Smoothing;
  hold: (typeof holds)[number];
  /** In a file, the frame at which the hold begins, if not the first. */
  holdFrom?: number;
  /**
   * Subtracts a reference: in a file the frame at `index`, or else the first. A camera's is the frame that is current
   * when this member changes, so a new `timeMs` takes a new one.
   */
  reference: { timeMs?: number; index?: number } | null;
}

export const noFilters: Filters = {
  average: "off",
  frames: 8,
  columns: false,
  rows: false,
  smoothing: "off",
  hold: "off",
  reference: null,
};

export const smoothingNames: Record<Smoothing, string> = {
  off: "Off",
  box: "Box 3×3",
  binomial: "Binomial 3×3",
  gaussian: "Gaussian 3×3",
  median: "Median 3×3",
};

export function isFiltering({ average, columns, rows, smoothing, hold, reference }: Filters): boolean {
  return average !== "off" || columns || rows || smoothing !== "off" || hold !== "off" || reference !== null;
}

/** How many earlier frames go into one frame's average. */
export function framesBefore({ average, frames }: Filters): number {
  return average === "off" ? 0 : frames - 1;
}
