import type { Viewport } from "../image/viewport";
import { boundSign } from "../measure/bound-sign";
import { ownParametersMark, regionName, type Statistic } from "../measure/channels";
import { type Figures, hasAnyValue } from "../measure/figures";
import type { Readings } from "../measure/readings";
import type { Point, Rectangle, Region, Size } from "../measure/region";
import { extremeColours, regionColour } from "../measure/region-colours";
import { enclose } from "../measure/shape-bounds";
import type { ValueFormat } from "../value-format";
import {
  type BadgeBlock,
  badgeBounds,
  type Corner,
  type LabelPlace,
  overlaps,
  placeBadges,
  placeLabels,
} from "./place-labels";
import type { Stroke } from "./shape-outline";
import { shapeStrokes } from "./shape-strokes";

export interface OverlayInput {
  regions: Region[];
  readings: Pick<Readings, "frame" | "regions">;
  viewport: Pick<Viewport, "screen" | "toScreen">;
  format: ValueFormat;
  /** Marks the hottest and the coldest pixel of the image. */
  showExtremes: boolean;
  /** True unless given. */
  showLabels?: boolean;
  /** The mean unless given. */
  labelStatistic?: Statistic;
  /** Where the badges stand now. They make way for markers and spots, and labels make way for them. */
  badges?: BadgeBlock;
  /** Whatever else lies over the image. */
  keepClear?: Rectangle[];
  /** The id of a region whose own extremes are marked too. */
  selected?: string;
  /** The room that a label takes in the font that it will be drawn in. */
  labelSize(title: string, reading: string): Size;
}

export interface Outline {
  region: Region;
  colour: string;
  strokes: Stroke[];
  bounds: Rectangle;
}

/** A triangle whose tip is on the pixel: from above for the hottest, from below for the coldest. */
export interface Marker {
  extreme: "max" | "min";
  /** The id of its region. Absent for the whole image. */
  region?: string;
  colour: string;
  points: Point[];
}

export interface Label extends LabelPlace {
  /** The id of its region. Absent for a marker's. */
  region?: string;
  title: string;
  reading: string;
  colour: string;
}

/** All that is drawn over an image, in screen coordinates and from the bottom up, for any kind of canvas. */
export interface Overlay {
  outlines: Outline[];
  markers: Marker[];
  labels: Label[];
  /** Where the badges are to stand, if any were given. */
  badgeCorner?: Corner;
}

const MAX_TITLE_LENGTH = 24;
/** A label keeps this far from a marker's tip, so that the hottest part itself stays in view. */
const TIP_CLEARANCE = 9;
const extremes = ["max", "min"] as const;

export function regionOverlay(input: OverlayInput): Overlay {
  const {
    regions,
    readings,
    viewport,
    format,
    selected,
    showLabels = true,
    labelStatistic = "mean",
    keepClear = [],
  } = input;
  const screen = { x: 0, y: 0, ...viewport.screen };
  const outlines = regions
    .filter(({ hidden }) => !hidden)
    .map((region): Outline => {
      const strokes = shapeStrokes(region.shape, viewport.toScreen);
      const bounds = enclose(strokes.flatMap(({ points }) => points));
      return { region, colour: regionColour(region), strokes, bounds };
    })
    .filter(({ bounds }) => overlaps(bounds, screen));

  const markersOf = (figures: Figures | null | undefined, size: number, region?: string): Marker[] =>
    extremes.flatMap((extreme) => {
      if (!figures || figures.min === figures.max) return [];
      const pixel = figures[`${extreme}At`];
      const { x, y } = viewport.toScreen({ x: pixel.x + 0.5, y: pixel.y + 0.5 });
      const base = y + (extreme === "max" ? -1.7 : 1.7) * size;
      const points = [
        { x, y },
        { x: x - size, y: base },
        { x: x + size, y: base },
      ];
      return overlaps(enclose(points), screen) ? [{ extreme, region, colour: extremeColours[extreme], points }] : [];
    });
  const ofImage = input.showExtremes ? markersOf(readings.frame, 6) : [];
  const marked = outlines.find(({ region }) => region.id === selected && region.shape.kind !== "spot")?.region.id;

  const markers = [...(marked ? markersOf(readings.regions[marked], 4, marked) : []), ...ofImage];
  const spots = outlines.filter(({ region }) => region.shape.kind === "spot").map(({ bounds }) => bounds);
  const uncovered = [...keepClear, ...markers.map(markerRoom)];
  const badges = input.badges && placeBadges(input.badges, screen, uncovered, spots);

  const wanted = [
    ...outlines.map((outline) => ({
      region: outline.region.id,
      title: [shortened(regionName(outline.region)), ownParametersMark(outline.region)].filter(Boolean).join(" · "),
      reading: regionReading(outline.region, readings.regions[outline.region.id], labelStatistic, format),
      colour: outline.colour,
      anchor: anchorOf(outline),
    })),
    ...ofImage.map((marker) => ({
      title: marker.extreme === "max" ? "Max" : "Min",
      reading: boundSign(readings.frame, marker.extreme) + format.text(readings.frame[marker.extreme]),
      colour: marker.colour,
      anchor: markerRoom(marker),
    })),
  ].filter(() => showLabels);
  const places = placeLabels(
    wanted.map(({ title, reading, anchor }) => ({ ...input.labelSize(title, reading), anchor })),
    screen,
    [...uncovered, ...spots, ...(badges ? [badgeBounds(badges, screen)] : [])],
    outlines.filter(({ region }) => !("points" in region.shape)).map(({ bounds }) => bounds),
  );
  const area = ({ bounds }: Outline): number => bounds.width * bounds.height;
  return {
    // The smaller on top, where it can be seen and picked.
    outlines: [...outlines].sort((one, other) => area(other) - area(one)),
    markers,
    badgeCorner: badges?.corner,
    labels: wanted.flatMap(({ anchor: _, ...label }, index) => (places[index] ? [{ ...label, ...places[index] }] : [])),
  };
}

function markerRoom({ points }: Marker): Rectangle {
  const { x, y } = points[0]!;
  return enclose([
    ...points,
    { x: x - TIP_CLEARANCE, y: y - TIP_CLEARANCE },
    { x: x + TIP_CLEARANCE, y: y + TIP_CLEARANCE },
  ]);
}

/** A corner of a path's bounds may be far from the path, so its label goes by its highest vertex. */
function anchorOf({ region, strokes, bounds }: Outline): Rectangle {
  if (!("points" in region.shape)) return bounds;
  const top = strokes[0]!.points.reduce((best, point) => (point.y < best.y ? point : best));
  return { x: top.x - 12, y: top.y - 4, width: 24, height: 8 };
}

function regionReading(
  { shape }: Region,
  figures: Figures | null | undefined,
  statistic: Statistic,
  format: ValueFormat,
): string {
  if (!figures || !hasAnyValue(figures)) return "–";
  const text = (of: Statistic): string => boundSign(figures, of) + format.text(figures[of]);
  return shape.kind === "spot" ? text("mean") : `${statistic} ${text(statistic)}`;
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > MAX_TITLE_LENGTH ? `${letters.slice(0, MAX_TITLE_LENGTH - 1).join("")}…` : name;
}
