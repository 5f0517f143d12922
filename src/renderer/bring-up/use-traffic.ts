import { useEffect, useState } from "react";
import { type Exchange, MAX_EXCHANGES } from "../../core/settings/controls";
import { engine } from "../engine/engine";
import { useSources } from "../sources/store";

/** The latest exchanges on a camera's control link, oldest first. */
export function useTraffic(source: string): Exchange[] {
  const [exchanges, setExchanges] = useState<Exchange[]>([]);
  const connected = useSources((state) => state.connected);
  useEffect(() => {
    if (!connected) return;
    // The answer includes whatever events came before it. It fails only if the source has gone.
    engine.call("camera.traffic", { source }).then(setExchanges, () => undefined);
    return engine.on("traffic", (event) => {
      if (event.source === source) setExchanges((before) => [...before, ...event.exchanges].slice(-MAX_EXCHANGES));
    });
  }, [source, connected]);
  return exchanges;
}
