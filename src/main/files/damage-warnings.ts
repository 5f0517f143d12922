export interface Damage {
  /** Places that hold no whole frame, a short end included. */
  damaged: number;
  endsShort: boolean;
}

/** A file with more is not searched further, which bounds the time that opening it takes. */
export const MAX_DAMAGED_PLACES = 1000;

export function damageWarnings(wholeFrames: number, { damaged, endsShort }: Damage): string[] {
  const skipped = damaged - Number(endsShort);
  const whole = wholeFrames === 1 ? "1 frame is whole" : `${wholeFrames} frames are whole`;
  return [
    skipped > 0 && `The file is damaged in ${skipped === 1 ? "1 place" : `${skipped} places`}, which was left out.`,
    endsShort && `The file ends short or is damaged at its end: ${whole}, and the rest was left out.`,
  ].filter((warning) => typeof warning === "string");
}
