import { ArrowDown, ArrowUp, EyeOff, Image, Lock, TriangleAlert } from "lucide-react";
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import {
  frameChannelId,
  ownParametersMark,
  regionChannelId,
  regionName,
  statistics,
} from "../../core/measure/channels";
import type { Region } from "../../core/measure/region";
import { regionColour } from "../../core/measure/region-colours";
import type { ValueFormat } from "../../core/value-format";
import { renameSelected } from "../regions/region-actions";
import { reshapeByKey } from "../regions/reshape";
import { selectRegion, selectRegions, toggleSelected, useSelectedRegions } from "../regions/selection";
import { tools } from "../regions/tools";
import { Reading } from "./reading";
import { cycleSorting, type SortColumn, sortRegions, useSortings } from "./sort-regions";
import type { Readout } from "./use-readout";

interface ReadingsTableProps {
  source: string;
  regions: Region[];
  readout: Readout | undefined;
  format: ValueFormat;
}

export function ReadingsTable({ source, regions, readout, format }: ReadingsTableProps): ReactElement {
  const selected = useSelectedRegions(source);
  const sorting = useSortings((all) => all[source]);
  /** While the pointer is over the rows they keep their order, so that none slips from under a click. */
  const [held, setHeld] = useState<Readout>();
  const rows = sortRegions(regions, sorting, held ?? readout);
  const scroller = useRef<HTMLDivElement>(null);
  const lastChosen = selected.at(-1)?.id;

  useEffect(() => {
    scroller.current!.querySelector(`[data-region="${lastChosen}"]`)?.scrollIntoView({ block: "nearest" });
  }, [lastChosen]);

  const choose = ({ shiftKey, ctrlKey, metaKey }: MouseEvent, region: Region): void => {
    const [from, to] = [rows.indexOf(selected[0]!), rows.indexOf(region)];
    if (ctrlKey || metaKey) toggleSelected(source, region.id);
    else if (shiftKey && from >= 0) {
      const span = rows.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ id }) => id);
      selectRegions(source, from <= to ? span : span.toReversed());
    } else selectRegion(source, region.id);
  };

  const heading = (column: SortColumn, text: string): ReactElement => {
    const direction = regions.length > 1 && sorting?.column === column ? sorting.direction : undefined;
    const Arrow = direction === "ascending" ? ArrowUp : ArrowDown;
    return (
      <th className={column === "name" ? undefined : "number"} aria-sort={direction}>
        {regions.length > 1 ? (
          <button
            type="button"
            className="readings-sort"
            data-repeats
            title={`Sort by ${column}`}
            onClick={() => cycleSorting(source, column)}
          >
            {direction && <Arrow />}
            {text}
          </button>
        ) : (
          text
        )}
      </th>
    );
  };

  return (
    <div ref={scroller} className="readings-scroller">
      <table className="table readings" aria-label="Readings">
        <thead>
          <tr>
            {heading("name", `In ${format.symbol}`)}
            {heading("max", "Max")}
            {heading("mean", "Mean")}
            {heading("min", "Min")}
          </tr>
        </thead>
        <tbody onPointerEnter={() => setHeld(readout)} onPointerLeave={() => setHeld(undefined)}>
          <tr>
            <th scope="row">
              <span className="readings-name">
                <Image className="soft" />
                Image
              </span>
            </th>
            {statistics.map((statistic) => (
              <td key={statistic} className="number">
                <Reading channel={readout?.channels[frameChannelId(statistic)]} format={format} />
              </td>
            ))}
          </tr>
          {rows.map((region) => {
            const { id, shape } = region;
            const Icon = tools[shape.kind].icon;
            const warning = readout?.warnings[id]?.join(" ");
            const isSelected = selected.includes(region);
            const own = ownParametersMark(region);
            return (
              <tr key={id} data-region={id} data-selected={isSelected}>
                <th scope="row">
                  <button
                    type="button"
                    className="readings-name"
                    aria-pressed={isSelected}
                    title={warning || regionName(region) + (own && " is read with its own parameters, not the image's")}
                    onClick={(event) => choose(event, region)}
                    onDoubleClick={() => selected.length === 1 && renameSelected.run()}
                    onKeyDown={(event) => isSelected && reshapeByKey(event, source, selected)}
                  >
                    <Icon color={regionColour(region)} />
                    <span className="readings-title">
                      <span className="truncate">{regionName(region)}</span>
                      {own && <small className="truncate">{own}</small>}
                    </span>
                    {warning && (
                      <TriangleAlert className="readings-mark" role="img" aria-label="has a warning" data-warns />
                    )}
                    {region.locked && <Lock className="readings-mark" role="img" aria-label="locked" />}
                    {region.hidden && <EyeOff className="readings-mark" role="img" aria-label="hidden" />}
                  </button>
                </th>
                {statistics.map((statistic) => (
                  <td key={statistic} className="number">
                    {(shape.kind !== "spot" || statistic === "mean") && (
                      <Reading channel={readout?.channels[regionChannelId(id, statistic)]} format={format} />
                    )}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
