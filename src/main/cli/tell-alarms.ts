import { describeEpisode } from "../../core/alarms/alarm-episode";
import { localTime } from "../../core/local-time";
import type { OpenSources } from "../engine/host/open-sources";
import { tell } from "./terminal";

/** Prints each alarm of a camera as it is raised, for a server that nobody watches. */
export function printAlarms(sources: OpenSources): void {
  const toldUpTo = new Map<string, number>();
  sources.onChange(() => {
    for (const { id, info, alarms, frameCount } of sources.states) {
      if (frameCount !== undefined) continue;
      for (const episode of alarms?.pending ?? []) {
        if (episode.id <= (toldUpTo.get(id) ?? 0)) continue;
        toldUpTo.set(id, episode.id);
        tell(`alarm: ${localTime(episode.raisedMs)} ${info.name}: ${describeEpisode(episode, "C")}`);
      }
    }
  });
}
