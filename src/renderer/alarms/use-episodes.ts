import { useEffect, useState } from "react";
import type { AlarmEpisode } from "../../core/alarms/alarm-episode";
import { engine } from "../engine/engine";
import { useSource } from "../sources/store";

/** The worst value of an alarm that is still raised changes without notice. */
const RAISED_REFRESH_MS = 1000;

/** Oldest first. */
export function useEpisodes(source: string): AlarmEpisode[] {
  const [episodes, setEpisodes] = useState<AlarmEpisode[]>([]);
  const { revision, raised } =
    useSource(source, ({ alarms }) => ({
      revision: alarms?.revision,
      raised: alarms?.pending.some(({ clearedMs }) => clearedMs === undefined),
    })) ?? {};
  useEffect(() => {
    if (revision === undefined) return setEpisodes([]);
    // The source may be closing, which is no fault.
    const read = (): unknown => engine.call("alarms.episodes", { source }).then(setEpisodes, () => undefined);
    read();
    if (!raised) return;
    const timer = setInterval(read, RAISED_REFRESH_MS);
    return () => clearInterval(timer);
  }, [source, revision, raised]);
  return episodes;
}
