import type { Size } from "../../core/measure/region";

const HEIGHT = 20;
/** Its edge, padding and the gap between its two parts, as regions.css has them. */
const AROUND_TEXT = 21;
/** A canvas cannot be asked for tabular figures. */
const DIGIT_WIDTH = 7.2;

const context = new OffscreenCanvas(1, 1).getContext("2d")!;
context.font = '600 11px "Inter Variable", system-ui, sans-serif';

/** The same whatever the digits, so that a label keeps its place while its reading changes. */
export function labelSize(title: string, reading: string): Size {
  const text = title + reading;
  const letters = text.replace(/\d/g, "");
  const width = context.measureText(letters).width + (text.length - letters.length) * DIGIT_WIDTH;
  return { width: Math.ceil(width + AROUND_TEXT), height: HEIGHT };
}
