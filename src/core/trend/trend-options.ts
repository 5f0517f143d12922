/** What the trend plot shows of one source. Every channel is kept, shown or not. */
export interface TrendOptions {
  /** By channel id, where the user has chosen. See `plottedChannels`. */
  shown: Record<string, boolean>;
  /** How far a live plot looks back. Null shows all. */
  spanS: number | null;
  /** Null takes the time of day for cameras, and the elapsed time once a file is open. */
  clock: "timeOfDay" | "elapsed" | null;
}

export const defaultTrendOptions: TrendOptions = { shown: {}, spanS: 60, clock: null };
