import { packed, type Rgb } from "../../../core/image/colour";
import type { ColourScale } from "../../../core/image/colour-scale";
import { scaleTicks } from "../../../core/image/scale-ticks";
import type { TemperatureUnit } from "../../../core/units";
import { valueFormat } from "../../../core/value-format";
import { drawText, textWidth } from "./draw-text";
import { pixelsOf, type Raster } from "./raster";

const INK: Rgb = [232, 232, 234];
const MAX_TICKS = 10;

/** Sizes follow the picture's height, so that the bar reads alike at any resolution. */
const digitHeight = (heightPx: number): number => Math.max(Math.round(heightPx / 42), 9);

/** Depends on the height alone, so that all pictures of one source have one size. */
export function colourBarWidth(heightPx: number): number {
  return 2 * Math.round(digitHeight(heightPx) * 4.5);
}

/** Into the strip of `colourBarWidth` at the raster's right edge. */
export function drawColourBar(raster: Raster, scale: ColourScale, unit: TemperatureUnit): void {
  const digit = digitHeight(raster.height);
  const left = raster.width - colourBarWidth(raster.height) + Math.round(digit * 1.2);
  const right = left + Math.round(digit * 1.5);
  const top = Math.round(digit * 3.6);
  const bottom = raster.height - Math.round(digit * 1.6);
  const pixels = pixelsOf(raster);
  const fillRow = (y: number, from: number, to: number, colour: number): void => {
    pixels.fill(colour, y * raster.width + from, y * raster.width + to);
  };

  for (const [row, colour] of scale.bar(bottom - top).entries()) fillRow(top + row, left, right, colour);
  const { toUser, symbol } = valueFormat(scale.parts.unit, unit);
  const title = scale.parts.enhanced ? `~${symbol}` : symbol;
  drawText(raster, title, left + 1, Math.round(digit * 1.3), digit, INK);

  const range = { low: toUser(scale.low), high: toUser(scale.high) };
  const { values, decimals } = scaleTicks(range, MAX_TICKS);
  const labels = values.map((value) => value.toFixed(decimals));
  const room = raster.width - right - digit * 1.2;
  const labelHeight = Math.min(digit, room / Math.max(...labels.map((label) => textWidth(label, 1)), 1));
  values.forEach((value, index) => {
    const y = Math.min(
      Math.floor(bottom - ((value - range.low) / (range.high - range.low)) * (bottom - top)),
      bottom - 1,
    );
    fillRow(y, right, right + Math.round(digit * 0.4), packed(...INK));
    drawText(raster, labels[index]!, right + digit, y + 0.5 - labelHeight / 2, labelHeight, INK);
  });
}
