import { useEffect, useRef, useState } from "react";
import { sleep } from "../../core/sleep";
import { readTrends, type TrendRequest, type Trends } from "./read-trends";

const BINS = 800;
const REFRESH_MS = 400;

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
        const read = await readTrends(latest.current, BINS);
        if (!signal.aborted) setTrends(read);
        await sleep(REFRESH_MS, signal);
        // A hidden window gets no animation frames, and so asks for nothing.
        await new Promise(requestAnimationFrame);
      } while (growing && !signal.aborted);
    })();
    return () => stopped.abort();
  }, [key, growing]);
  return trends;
}
