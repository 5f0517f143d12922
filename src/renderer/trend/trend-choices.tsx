import { Eraser, ListChecks } from "lucide-react";
import type { ReactElement } from "react";
import { type Channel, channelsOf, regionName, statistics } from "../../core/measure/channels";
import { MAX_PLOTTED, plottedChannels } from "../../core/trend/plotted-channels";
import type { TrendOptions } from "../../core/trend/trend-options";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useSource, useSourceIds } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { confirm } from "../ui/confirm";
import { Field } from "../ui/field";
import { Popover } from "../ui/popover";
import { Segmented } from "../ui/segmented";
import { updateWorkspace, useWorkspace, workspaceOf } from "../workspace/store";
import type { TrendRequest } from "./read-trends";

const clocks = [
  { value: "timeOfDay", label: "Time of day" },
  { value: "elapsed", label: "Elapsed" },
] as const;

export function updateTrend(source: string, changes: Partial<TrendOptions>): void {
  updateWorkspace(source, { trend: { ...workspaceOf(source).trend, ...changes } });
}

/** The clock, and which channels of each source are plotted. */
export function TrendChoices({ source, clock }: { source: string; clock: TrendRequest["clock"] }): ReactElement {
  const sources = useSourceIds();
  const setClock = (chosen: TrendRequest["clock"]): void => {
    for (const id of new Set([source, ...sources])) updateTrend(id, { clock: chosen });
  };
  return (
    <Popover
      label="What the trend shows"
      align="end"
      trigger={<IconButton icon={ListChecks} label="Choose the readings" />}
    >
      <Field label="Clock" stacked>
        <Segmented value={clock} options={clocks} onChange={setClock} />
      </Field>
      {sources.map((id) => (
        <SourceChoices key={id} source={id} />
      ))}
    </Popover>
  );
}

function SourceChoices({ source }: { source: string }): ReactElement {
  const { name, isLive } =
    useSource(source, ({ info, frameCount }) => ({ name: info.name, isLive: !frameCount })) ?? {};
  const workspace = useWorkspace(source, (whole) => whole);
  const channels = channelsOf(workspace);
  const plotted = plottedChannels(workspace).map(({ id }) => id);
  const absolute = channels.filter(({ kind }) => kind === "absolute");
  const rows = [
    { key: "", title: "Image", own: absolute.filter(({ region }) => !region) },
    ...workspace.regions.map((each) => ({
      key: each.id,
      title: regionName(each),
      own: absolute.filter(({ region }) => region === each.id),
    })),
    ...channels
      .filter(({ kind }) => kind !== "absolute")
      .map((each) => ({ key: each.id, title: each.label, own: [each] })),
  ];

  const box = (channel: Channel | undefined): ReactElement | undefined => {
    if (!channel) return undefined;
    const checked = plotted.includes(channel.id);
    const toggle = (): void => {
      const existing = Object.entries(workspace.trend.shown).filter(([id]) => channels.some((each) => each.id === id));
      updateTrend(source, { shown: { ...Object.fromEntries(existing), [channel.id]: !checked } });
    };
    const disabled = !checked && plotted.length >= MAX_PLOTTED;
    return <input type="checkbox" aria-label={channel.label} checked={checked} disabled={disabled} onChange={toggle} />;
  };

  return (
    <>
      <table className="table channel-choices" aria-label={`Readings of ${name}`}>
        <thead>
          <tr>
            <th className="truncate">{name}</th>
            {statistics.map((statistic) => (
              <th key={statistic}>{statistic}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, title, own }) => (
            <tr key={key}>
              <th className="truncate" scope="row" title={title}>
                {title}
              </th>
              {statistics.map((statistic) => (
                <td key={statistic}>{box(own.find((channel) => (channel.statistic ?? "mean") === statistic))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {isLive && (
        <Button icon={Eraser} onClick={() => clear(source)}>
          Clear its history…
        </Button>
      )}
    </>
  );
}

async function clear(source: string): Promise<void> {
  const question = { title: "Clear the trend?", verb: "Clear" };
  if (await confirm(question, "Its history is forgotten, and cannot be brought back. Logs and recordings stay.")) {
    await attempt(engine.call("trend.clear", { source }));
  }
}
