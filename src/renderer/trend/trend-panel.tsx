import { ChartLine } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { steadyTimeMs } from "../../core/frame";
import { boundSign } from "../../core/measure/bound-sign";
import { channelValue } from "../../core/measure/channels";
import type { Figure, Span } from "../../core/plots/figure";
import { plottedChannels } from "../../core/trend/plotted-channels";
import type { TrendLine } from "../../core/trend/plotted-trend";
import { fixed } from "../../core/value-format";
import { emptyWorkspace } from "../../core/workspace";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useFrame } from "../frames/use-frame";
import { LogButton } from "../logging/log-button";
import { Plot } from "../plots/plot";
import { PlotExportMenu } from "../plots/plot-export-menu";
import { PlotLegend } from "../plots/plot-legend";
import { useUnit } from "../preferences/store";
import { PanelTools } from "../shell/panel-tools";
import { useSources } from "../sources/store";
import { Empty } from "../ui/messages";
import { Select } from "../ui/select";
import { useWorkspaces } from "../workspace/store";
import { wholeTrendCsv, wholeTrends } from "./export-trend";
import { type TrendRequest, type Trends, xOfTime } from "./read-trends";
import { TrendChoices, updateTrend } from "./trend-choices";
import { isFaint, trendFigure } from "./trend-figure";
import { TrendProgress } from "./trend-progress";
import { useTrends } from "./use-trends";

const spans = Object.entries({ 10: "10 s", 60: "1 min", 600: "10 min", 3600: "1 h", 86400: "24 h", all: "All" }).map(
  ([value, label]) => ({ value, label }),
);

const PICTURE_BINS = 2000;

/** The readings of every open source over time. */
export function TrendPanel({ source }: { source: string }): ReactElement {
  const open = useSources(({ sources }) => sources);
  const states = open.filter(({ frameCount }) => frameCount !== 1);
  const workspaces = useWorkspaces();
  const files = states.filter(({ frameCount }) => frameCount !== undefined);
  const options = (workspaces[source] ?? emptyWorkspace).trend;
  const clock = options.clock ?? (files.length > 0 ? "elapsed" : "timeOfDay");
  const [zoomed, setZoomed] = useState<{ view: string; span?: Span }>();
  const view = `${clock} ${options.spanS}`;
  const request: TrendRequest = {
    sources: states.map(({ id, info }) => ({
      id,
      name: info.name,
      channels: plottedChannels(workspaces[id] ?? emptyWorkspace),
    })),
    clock,
    spanS: files.length > 0 ? null : options.spanS,
    zoom: zoomed?.view === view ? zoomed.span : undefined,
    unit: useUnit(),
  };
  const growing = states.length > files.length || files.some(({ trend }) => trend?.phase === "computing");
  const read = useTrends(request, growing, files.map(({ trend }) => `${trend?.revision} ${trend?.phase}`).join());
  const playheadMs = useFrame(source, ({ frame, index }) => (index === undefined ? null : steadyTimeMs(frame)));
  const own = read?.trends.find((trend) => trend.source === source);

  const figureOf = (trends: Trends): Figure => trendFigure(trends, (id) => workspaces[id]?.alarms ?? []);
  const drawn = useMemo(() => read && figureOf(read), [read, workspaces]);
  const figure = drawn?.series.length ? drawn : undefined;
  const withPlayhead = useMemo(() => {
    if (!figure || !own || typeof playheadMs !== "number") return figure;
    const at = xOfTime(read!.request.clock, own.originMs)(playheadMs);
    return { ...figure, guides: [...figure.guides!, { on: "x" as const, at }] };
  }, [figure, own, read, playheadMs]);

  const seek = (x: number): void => {
    if (!own || typeof playheadMs !== "number") return;
    const { startMs, index } = own.buckets;
    const xOf = xOfTime(read!.request.clock, own.originMs);
    const at = startMs.findLastIndex((timeMs) => xOf(timeMs) <= x);
    void attempt(engine.call("source.seek", { source, index: index[Math.max(at, 0)]! }));
  };

  const entries = (read?.trends ?? []).flatMap((trend) =>
    trend.lines.map((line, place) => ({
      key: `${trend.source} ${line.channel.id}`,
      name: line.channel.label,
      heading: place === 0 && open.length > 1 ? states.find(({ id }) => id === trend.source)?.info.name : undefined,
      colour: line.colour,
      faint: isFaint(line, trend.lines),
      value: <PresentValue source={trend.source} line={line} />,
    })),
  );

  return (
    <>
      <PanelTools>
        {files.length === 0 && states.length > 0 && (
          <Select
            label="Time shown"
            value={String(options.spanS ?? "all")}
            placeholder={`${options.spanS} s`}
            options={spans}
            onChange={(value) => {
              for (const { id } of states) updateTrend(id, { spanS: value === "all" ? null : Number(value) });
            }}
          />
        )}
        <TrendChoices source={source} clock={clock} />
        <LogButton source={source} />
        <PlotExportMenu
          source={source}
          what="trend"
          figure={figure}
          wholeFigure={async () => figureOf(await wholeTrends(request, PICTURE_BINS))}
          csv={() => wholeTrendCsv(request)}
        />
      </PanelTools>
      {withPlayhead ? (
        <div className="plot-row" data-stale={files.some(({ trend }) => trend?.phase === "stale")}>
          <Plot
            key={view}
            figure={withPlayhead}
            resetLabel={files.length > 0 ? "Show all" : "Back to live"}
            onZoom={(span) => setZoomed({ view, span })}
            onPick={seek}
          />
          <PlotLegend label="Plotted readings" entries={entries} />
        </div>
      ) : (
        <NoTrend request={request} />
      )}
      {files.map(({ id }) => (
        <TrendProgress key={id} source={id} />
      ))}
    </>
  );
}

function PresentValue({ source, line: { channel, format } }: { source: string; line: TrendLine }): string {
  const text = useFrame(source, ({ readings }) => {
    const { id, region, statistic } = channel;
    const value = channelValue(id, readings);
    const figures = region === undefined ? readings.frame : readings.regions[region];
    const sign = statistic && figures ? boundSign(figures, statistic) : "";
    return value === null ? undefined : `${sign}${fixed(format.toUser(value), format.decimals)} ${format.symbol}`;
  });
  return text ?? "–";
}

function NoTrend({ request: { sources } }: { request: TrendRequest }): ReactElement {
  if (sources.length === 0) {
    return (
      <Empty icon={ChartLine} title="A single frame has no trend">
        Open a camera, a recording or a sequence to see readings over time.
      </Empty>
    );
  }
  if (sources.some(({ channels }) => channels.length > 0)) return <Empty icon={ChartLine} title="No readings yet" />;
  return (
    <Empty icon={ChartLine} title="Nothing is plotted">
      Choose the readings with the list button above.
    </Empty>
  );
}
