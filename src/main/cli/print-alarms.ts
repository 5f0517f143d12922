import type { SourceState } from "../../api/source-state";
import { describeEpisode } from "../../core/alarms/alarm-episode";
import { localTime } from "../../core/local-time";
import { tell } from "./terminal";

/** Gives a function that prints each alarm of a live source once, from the states that it is given. */
export function alarmPrinter(beforePrinting?: () => void): (state: SourceState) => void {
  const printedUpTo = new Map<string, number>();
  return ({ id, info, alarms, frameCount }) => {
    if (frameCount !== undefined) return;
    for (const episode of alarms?.pending ?? []) {
      if (episode.id <= (printedUpTo.get(id) ?? 0)) continue;
      printedUpTo.set(id, episode.id);
      beforePrinting?.();
      tell(`alarm: ${localTime(episode.raisedMs)} ${info.name}: ${describeEpisode(episode, "C")}`);
    }
  };
}
