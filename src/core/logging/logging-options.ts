/** How a source's readings are logged. */
export interface LoggingOptions {
  /** Between rows. 0 logs every frame. */
  intervalS: number;
}

export const defaultLoggingOptions: LoggingOptions = { intervalS: 1 };

export const loggingIntervalRangeS = { min: 0, max: 86_400 } as const;
