/** What to add to a time so that its UTC fields read as the local clock did. */
export function localOffsetMs(timeMs: number): number {
  return -new Date(timeMs).getTimezoneOffset() * 60_000;
}

/** ISO 8601 on the local clock: "2031-05-04T14:03:59.250+02:00". */
export function localTime(timeMs: number): string {
  const offsetMs = localOffsetMs(timeMs);
  const offset = new Date(Math.abs(offsetMs)).toISOString().slice(11, 16);
  return `${new Date(Math.round(timeMs) + offsetMs).toISOString().slice(0, -1)}${offsetMs < 0 ? "-" : "+"}${offset}`;
}
