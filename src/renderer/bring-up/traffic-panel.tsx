import { ArrowLeftRight, CircleAlert, Download, Eraser, Pause, Search } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { type Exchange, MAX_EXCHANGES } from "../../core/settings/controls";
import { matchesSearch } from "../camera/matches-search";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { useSource, useSources } from "../sources/store";
import { IconButton } from "../ui/button";
import { Empty } from "../ui/messages";
import { TextField } from "../ui/text-field";
import { TrafficTable } from "./traffic-table";
import "./bring-up.css";

/** The latest exchanges on a camera's control link, oldest first. */
function useTraffic(source: string): Exchange[] {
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

/** By source id: the time of the last exchange that was cleared away. */
const clearedUpToMs = new Map<string, number>();

export function TrafficPanel({ source }: { source: string }): ReactElement {
  const isCamera = useSource(source, ({ settings }) => settings !== undefined);
  if (isCamera) return <Traffic source={source} />;
  return (
    <Empty icon={ArrowLeftRight} title="No control link">
      The requests to a camera and its replies appear here.
    </Empty>
  );
}

function Traffic({ source }: { source: string }): ReactElement {
  const latest = useTraffic(source);
  const [held, setHeld] = useState<Exchange[]>();
  const [search, setSearch] = useState("");
  const [onlyFailed, setOnlyFailed] = useState(false);
  const [sinceMs, setSinceMs] = useState(clearedUpToMs.get(source) ?? 0);
  const all = (held ?? latest).filter(({ timeMs }) => timeMs > sinceMs);
  const shown = all.filter(
    ({ ok, request, reply, requestHex, replyHex }) =>
      !(onlyFailed && ok) && (search === "" || matchesSearch(search, request, reply, requestHex, replyHex)),
  );
  const clear = (): void => {
    clearedUpToMs.set(source, Math.max(sinceMs, ...all.map(({ timeMs }) => timeMs)));
    setSinceMs(clearedUpToMs.get(source)!);
  };
  const save = async (): Promise<void> => {
    const { trafficCsv } = await import("./traffic-csv");
    await host.saveBlob("traffic.csv", new Blob([trafficCsv(shown)], { type: "text/csv" }));
  };
  return (
    <>
      <div className="traffic-tools row">
        <TextField label="Filter the traffic" placeholder="Filter" icon={Search} value={search} onChange={setSearch} />
        <IconButton
          icon={CircleAlert}
          label="Only failures"
          pressed={onlyFailed}
          onClick={() => setOnlyFailed(!onlyFailed)}
        />
        <span className="grow hint truncate">
          {shown.length < all.length && `${shown.length} of `}
          {all.length} {all.length === 1 ? "request" : "requests"}, {all.filter(({ ok }) => !ok).length} failed
        </span>
        <IconButton
          icon={Pause}
          label="Hold the list"
          pressed={!!held}
          onClick={() => setHeld(held ? undefined : latest)}
        />
        <IconButton icon={Eraser} label="Clear the list" onClick={clear} />
        <IconButton
          icon={Download}
          label="Export the traffic as CSV"
          disabled={shown.length === 0}
          onClick={() => attempt(save())}
        />
      </div>
      <TrafficTable exchanges={shown} />
    </>
  );
}
