import { clamp } from "../../../core/clamp";
import { type Rgb, rgbOf } from "../../../core/image/colour";
import { fitted, viewport } from "../../../core/image/viewport";
import type { Figures } from "../../../core/measure/figures";
import { takeReadings } from "../../../core/measure/readings";
import type { Point, Rectangle, Size } from "../../../core/measure/region";
import { badgeBounds } from "../../../core/overlay/place-labels";
import { regionOverlay } from "../../../core/overlay/region-overlay";
import type { Stroke } from "../../../core/overlay/shape-outline";
import { USER_CALIBRATED } from "../../../core/radiometry/calibration";
import { valueFormat } from "../../../core/value-format";
import type { ExportJob } from "../format";
import { distanceTo, drawText, textWidth } from "./draw-text";
import { blendPixel, type Raster } from "./raster";
import { canDraw } from "./stroke-font";

const INK: Rgb = [244, 245, 247];
const BADGE_INK: Rgb = [251, 191, 36];
const SHADE: Rgb = [14, 15, 17];
const SHADE_COVER = 0.84;
const TEXT_HEIGHT = 9;
const LABEL_HEIGHT = 20;
const BADGE_PITCH = 24;

/** Regions with their readings, markers and badges, over the image that fills `area` at the picture's top left. */
export function drawOverlay(picture: Raster, area: Size, job: ExportJob): void {
  const { first: frame, workspace, unit, asShown = false, warn } = job;
  const readings = takeReadings(frame, workspace);
  const badges = (asShown ? badgeTexts(job, readings.frame) : []).map((text) => ({
    text,
    width: Math.ceil(textWidth(text, TEXT_HEIGHT)) + 10,
  }));
  const block = { width: Math.max(0, ...badges.map(({ width }) => width)), height: badges.length * BADGE_PITCH };
  const { outlines, markers, labels, badgeCorner } = regionOverlay({
    ...workspace.view,
    badges: badges.length > 0 ? { ...block, corner: "top-left" } : undefined,
    regions: workspace.regions,
    readings,
    viewport: viewport(frame, area, workspace.view.orientation, fitted),
    format: valueFormat(readings.unit, unit),
    showExtremes: asShown && workspace.view.showExtremes,
    labelSize: (title, reading) => ({
      width: Math.ceil(textWidth(title + reading, TEXT_HEIGHT)) + 21,
      height: LABEL_HEIGHT,
    }),
  });
  const pen = new Pen(picture, area);
  for (const { strokes, colour } of outlines) {
    pen.stroke(strokes, 4, SHADE, SHADE_COVER);
    pen.stroke(strokes, 2, rgbOf(colour));
  }
  for (const { leader, colour } of labels)
    if (leader) pen.stroke([{ points: leader, closed: false }], 1, rgbOf(colour));
  for (const { points, colour } of markers) {
    pen.fillTriangle(points, rgbOf(colour));
    pen.stroke([{ points, closed: true }], 1, INK);
  }
  for (const label of labels) {
    const { title, reading, colour, x, y, width } = label;
    pen.fill(label, SHADE, SHADE_COVER);
    pen.fill({ ...label, width: 3 }, rgbOf(colour));
    pen.write(title, x + 8, y, INK);
    pen.write(reading, x + width - 3 - textWidth(reading, TEXT_HEIGHT), y, INK);
    if (!canDraw(title)) warn("A picture has only Latin letters, so others in a region's name are drawn as boxes.");
  }
  if (!badgeCorner) return;
  const bounds = badgeBounds({ ...block, corner: badgeCorner }, area);
  for (const [row, { text, width }] of badges.entries()) {
    const x = badgeCorner.endsWith("left") ? bounds.x : bounds.x + bounds.width - width;
    const y = bounds.y + row * BADGE_PITCH;
    pen.fill({ x, y, width, height: LABEL_HEIGHT }, SHADE, SHADE_COVER);
    pen.write(text, x + 6, y, BADGE_INK);
  }
}

/** What the window's badges say of a frame. */
function badgeTexts({ first, info }: ExportJob, { overRange, underRange, withoutValue }: Figures): string[] {
  const { calibration, filtered } = first;
  const assumed = calibration.kind === "none" ? undefined : calibration.assumed;
  return [
    info.simulated && "Simulated",
    first.status.ffcRunning && "FFC running",
    filtered && `Filtered: ${filtered.join(" · ")}`,
    calibration.kind === "derived" && calibration.label,
    assumed && (assumed.startsWith(USER_CALIBRATED) ? USER_CALIBRATED : "Scale assumed"),
    overRange > 0 && `${overRange} px over range`,
    underRange > 0 && `${underRange} px under range`,
    withoutValue > 0 && `${withoutValue} px without a value`,
  ].filter((text) => typeof text === "string");
}

/** Draws with smooth edges, and keeps lines and fills inside `area`. */
class Pen {
  readonly #raster: Raster;
  readonly #area: Size;

  constructor(raster: Raster, area: Size) {
    this.#raster = raster;
    this.#area = area;
  }

  /** On one line of a label whose top is at `y`. */
  write(text: string, x: number, y: number, colour: Rgb): void {
    drawText(this.#raster, text, x, Math.round(y) + (LABEL_HEIGHT - TEXT_HEIGHT) / 2, TEXT_HEIGHT, colour);
  }

  fill({ x, y, width, height }: Rectangle, colour: Rgb, cover = 1): void {
    const [left, top] = [Math.round(x), Math.round(y)];
    this.#each(left, top, left + width, top + height, (index) => blendPixel(this.#raster, index, colour, cover));
  }

  fillTriangle(points: Point[], colour: Rgb): void {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    this.#each(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), (index, x, y) => {
      const sides = points.map((from, at) => {
        const to = points[(at + 1) % points.length]!;
        return (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
      });
      if (sides.every((side) => side === sides[0])) blendPixel(this.#raster, index, colour, 1);
    });
  }

  stroke(strokes: Stroke[], width: number, colour: Rgb, opacity = 1): void {
    // Each pixel is blended once, or the joints would be darker.
    const covers = new Map<number, number>();
    const reach = width / 2 + 0.5;
    for (const { points, closed } of strokes) {
      for (let at = closed ? 0 : 1; at < points.length; at++) {
        const [from, to] = [points.at(at - 1)!, points[at]!];
        const segment = [[[from.x, from.y] as const, [to.x, to.y] as const]];
        const xAt = (y: number, ifLevel: number): number =>
          from.y === to.y
            ? from.x + (to.x - from.x) * ifLevel
            : from.x + (to.x - from.x) * clamp((y - from.y) / (to.y - from.y), 0, 1);
        const bottom = Math.min(Math.max(from.y, to.y) + reach, this.#area.height);
        // Row by row, since the bounds of a diagonal hold most of the picture.
        for (let row = Math.max(Math.floor(Math.min(from.y, to.y) - reach), 0); row < bottom; row++) {
          const ends = [xAt(row - reach, 0), xAt(row + 1 + reach, 1)];
          this.#each(Math.min(...ends) - reach, row, Math.max(...ends) + reach, row + 1, (index, x, y) => {
            const cover = Math.min(reach - distanceTo(segment, x, y), 1);
            if (cover > (covers.get(index) ?? 0)) covers.set(index, cover);
          });
        }
      }
    }
    for (const [index, cover] of covers) blendPixel(this.#raster, index, colour, cover * opacity);
  }

  /** `visit` gets each pixel's index and its middle. */
  #each(
    left: number,
    top: number,
    right: number,
    bottom: number,
    visit: (index: number, x: number, y: number) => void,
  ): void {
    for (let y = Math.max(Math.floor(top), 0); y < Math.min(bottom, this.#area.height); y++) {
      for (let x = Math.max(Math.floor(left), 0); x < Math.min(right, this.#area.width); x++) {
        visit(y * this.#raster.width + x, x + 0.5, y + 0.5);
      }
    }
  }
}
