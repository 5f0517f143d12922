import type { ReactElement, ReactNode } from "react";
import { channelFormat, withUnit } from "../../../core/measure/channel-format";
import { channelsOf, regionName, statistics } from "../../../core/measure/channels";
import type { Figures } from "../../../core/measure/figures";
import { physicalSize } from "../../../core/measure/physical-size";
import type { Region } from "../../../core/measure/region";
import { regionColour } from "../../../core/measure/region-colours";
import type { ValueFormat } from "../../../core/value-format";
import { Reading } from "../../measure/reading";
import type { Readout } from "../../measure/use-readout";
import type { ReportImage } from "../report";
import { PaperTable, swatched } from "./paper-table";
import { pixelMmOf } from "./parameter-facts";

interface ReadingsTableProps {
  image: ReportImage;
  number: number;
  readout: Readout;
  format: ValueFormat;
}

export function ReadingsTable({ image, number, readout, format }: ReadingsTableProps): ReactElement {
  const { readings } = readout;
  const channels = channelsOf(image.workspace);
  const pixelMm = pixelMmOf(image);

  const row = (name: ReactNode, figures: Figures | null | undefined, region?: Region): ReactNode[] => {
    const cells = statistics.map((statistic) => {
      const own = channels.find((each) => each.region === region?.id && each.statistic === statistic);
      return own && <Reading key={own.id} channel={readout.channels[own.id]} format={format} />;
    });
    const size =
      figures &&
      region &&
      region.shape.kind !== "spot" &&
      pixelMm &&
      physicalSize(region.shape, figures.pixels, pixelMm);
    const extent =
      figures && `${figures.pixels} px${size ? `, ${Number(size.value.toPrecision(3))} ${size.unit}` : ""}`;
    return [
      name,
      ...cells,
      figures && figures.pixels - figures.withoutValue > 1 && format.difference(figures.std),
      extent,
    ];
  };
  const titled = (region: Region): ReactNode => {
    const own = [
      region.emissivity !== undefined && `emissivity ${region.emissivity.toFixed(3)}`,
      region.reflectedK !== undefined && readings.unit === "K" && `reflected ${format.text(region.reflectedK)}`,
    ];
    return (
      <>
        {swatched(regionName(region), regionColour(region))} <small>{own.filter(Boolean).join(", ")}</small>
      </>
    );
  };
  const rows = [
    row("Whole image", readings.frame),
    ...image.workspace.regions
      .filter(({ hidden }) => !hidden)
      .map((region) => row(titled(region), readings.regions[region.id], region)),
    ...channels
      .filter(({ kind }) => kind === "difference")
      .map(({ id, label, kind }) => [
        withUnit(label, channelFormat(format, kind).symbol),
        "",
        <Reading key={id} channel={readout.channels[id]} format={format} isDifference />,
      ]),
  ];
  return (
    <PaperTable
      headings={[withUnit(`Readings of image ${number}`, format.symbol), "Max", "Mean", "Min", "Deviation", "Size"]}
      textColumns={1}
      rows={rows}
    />
  );
}
