import type { Overlay } from "../../../core/overlay/region-overlay";
import { strokePath } from "../../regions/stroke-path";

// A video looks the same whichever theme made it.
export const BACKGROUND = "#18181b";
export const INK = "#f4f5f7";
const SHADE = "rgb(14 15 17 / 0.84)";

export const font = (weight: number, size: number): string => `${weight} ${size}px "Inter Variable", sans-serif`;

/** What `OverlayDrawing` shows in the window, on a canvas. */
export function drawOverlay(context: OffscreenCanvasRenderingContext2D, { outlines, markers, labels }: Overlay): void {
  const stroke = (path: Path2D, colour: string, width: number): void => {
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.stroke(path);
  };
  context.lineCap = "round";
  context.lineJoin = "round";
  for (const { strokes, colour } of outlines) {
    const path = new Path2D(strokePath(strokes));
    stroke(path, SHADE, 3.5);
    stroke(path, colour, 1.5);
  }
  for (const { leader, colour } of labels) {
    if (leader) stroke(new Path2D(strokePath([{ points: leader, closed: false }])), colour, 1);
  }
  for (const { points, colour } of markers) {
    const path = new Path2D(strokePath([{ points, closed: true }]));
    context.fillStyle = colour;
    context.fill(path);
    stroke(path, INK, 1);
  }
  for (const { title, reading, colour, x, y, width, height } of labels) {
    context.fillStyle = SHADE;
    context.fillRect(x, y, width, height);
    context.fillStyle = colour;
    context.fillRect(x, y, 3, height);
    context.fillStyle = INK;
    context.font = font(400, 11);
    context.fillText(title, x + 8, y + height / 2);
    context.font = font(600, 11);
    context.fillText(reading, x + width - 5 - context.measureText(reading).width, y + height / 2);
  }
}
