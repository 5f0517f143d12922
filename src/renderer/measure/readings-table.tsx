import { EyeOff, Image, Lock, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { frameChannelId, regionChannelId, regionName, statistics } from "../../core/measure/channels";
import type { Region } from "../../core/measure/region";
import { regionColour } from "../../core/measure/region-colours";
import type { ValueFormat } from "../../core/value-format";
import { reshapeByKey } from "../regions/reshape";
import { selectRegion, useSelectedRegionId } from "../regions/selection";
import { tools } from "../regions/tools";
import { Reading } from "./reading";
import type { Readout } from "./use-readout";

interface ReadingsTableProps {
  source: string;
  regions: Region[];
  readout: Readout | undefined;
  format: ValueFormat;
}

export function ReadingsTable({ source, regions, readout, format }: ReadingsTableProps): ReactElement {
  const selected = useSelectedRegionId(source);
  return (
    <table className="table readings" aria-label="Readings">
      <thead>
        <tr>
          <th>In {format.symbol}</th>
          <th className="number">Max</th>
          <th className="number">Mean</th>
          <th className="number">Min</th>
        </tr>
      </thead>
      <tbody>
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
        {regions.map((region) => {
          const { id, shape } = region;
          const Icon = tools[shape.kind].icon;
          const warning = readout?.warnings[id]?.join(" ");
          return (
            <tr key={id} data-selected={id === selected}>
              <th scope="row">
                <button
                  type="button"
                  className="readings-name"
                  aria-pressed={id === selected}
                  title={warning || regionName(region)}
                  onClick={() => selectRegion(source, id)}
                  onKeyDown={(event) => id === selected && reshapeByKey(event, source, region)}
                >
                  <Icon color={regionColour(region)} />
                  <span className="truncate">{regionName(region)}</span>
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
  );
}
