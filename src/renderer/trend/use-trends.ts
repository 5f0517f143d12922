import { useEffect, useRef, useState } from "react";
import { clamp } from "../../core/clamp";
import { sleep } from "../../core/sleep";
import { readTrends, type TrendRequest, type Trends } from "./read-trends";

/** The image stands still while a plot is drawn, so many growing lines are drawn less finely and less often. */
function paceOf({ sources }: TrendRequest, growing: boolean): { bins: number; refreshMs: number } {
  const lines = sources.reduce((sum, { channels }) => sum + channels.length, 0);
  const load = growing ? clamp(lines / 5, 1, 3) : 1;
  return { bins: Math.round(800 / load), refreshMs: 400 * load };
}

/** Reads again when the request or `revision` changes, and all the time while `growing`. */
export function useTrends(request: TrendRequest, growing: boolean, revision: string): Trends | undefined {
  const [trends, setTrends] = useState<Trends>();
  const latest = useRef(request);
  latest.current = request;
  const key = JSON.stringify([request, revision]);
  useEffect(() => {
    const stopped = new AbortController();
    const { signal } = stopped;
    void (async () => {
      do {
        const { bins, refreshMs } = paceOf(latest.current, growing);
        const read = await readTrends(latest.current, bins);
        if (!signal.aborted) setTrends(read);
        await sleep(refreshMs, signal);
        // A hidden window gets no animation frames, and so asks for nothing.
        await new Promise(requestAnimationFrame);
      } while (growing && !signal.aborted);
    })();
    return () => stopped.abort();
  }, [key, growing]);
  return trends;
}
