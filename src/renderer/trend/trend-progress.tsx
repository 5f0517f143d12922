import { type ReactElement, useEffect } from "react";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { ProgressBar } from "../ui/messages";

/** A drag changes the workspace many times, and only its end is worth computing. */
const SETTLE_MS = 250;

/** Has a file's trend computed whenever it is out of date, and shows how that goes. */
export function TrendProgress({ source }: { source: string }): ReactElement | null {
  const state = useSource(source, ({ trend, info }) => ({ ...trend, name: info.name }));
  const { phase, revision, fraction = 0, problem, name } = state ?? {};
  // How it ends comes back with the source's state.
  const compute = (): unknown => engine.call("trend.compute", { source }).catch(() => undefined);

  useEffect(() => {
    if (phase !== "stale") return;
    const timer = setTimeout(compute, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [source, phase, revision]);

  if (phase === undefined || phase === "complete") return null;
  if (phase === "stopped") {
    return (
      <div className="trend-strip row" role="status">
        <span className="grow">{problem ?? `Cancelled at ${Math.floor(fraction * 100)}% of ${name}.`}</span>
        <Button onClick={compute}>Compute again</Button>
      </div>
    );
  }
  return (
    <div className="trend-strip row">
      <span className="soft truncate">Measuring every frame of {name}</span>
      <ProgressBar label={`Trend of ${name}`} fraction={fraction} />
      <Button onClick={() => attempt(engine.call("trend.cancel", { source }))}>Cancel</Button>
    </div>
  );
}
