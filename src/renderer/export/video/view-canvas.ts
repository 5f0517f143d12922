import type { FrameEvent } from "../../../api/events";
import type { ColourScale } from "../../../core/image/colour-scale";
import { Painter } from "../../../core/image/painter";
import { scaleTicks } from "../../../core/image/scale-ticks";
import { fitted, orientedSize, type Viewport, viewport } from "../../../core/image/viewport";
import { localTime } from "../../../core/local-time";
import type { Size } from "../../../core/measure/region";
import { reasonLabels, showsItsTime } from "../../../core/measure/validity";
import { regionOverlay } from "../../../core/overlay/region-overlay";
import { fixed, type ValueFormat, valueFormat } from "../../../core/value-format";
import { usePreferences } from "../../preferences/store";
import { labelSize } from "../../regions/label-size";
import { paintedView } from "../../side-by-side/shared-scale";
import { sourceState } from "../../sources/store";
import { useZooms } from "../../viewer/store";
import { workspaceOf } from "../../workspace/store";
import { BACKGROUND, drawOverlay, font, INK } from "./draw-overlay";

// Laid out as on a screen, and drawn larger so that text survives compression.
const SHARPNESS = 1.5;
const IMAGE_SIDE = 720;
const BAR_WIDTH = 80;
const CAPTION_HEIGHT = 28;

/** A source's view, with its regions, colour bar and time, as one picture of a fixed size. */
export class ViewCanvas {
  readonly canvas: OffscreenCanvas;
  readonly #source: string;
  readonly #stage: Size;
  readonly #context: OffscreenCanvasRenderingContext2D;
  readonly #painter = new Painter();

  constructor(source: string, sensor: Size) {
    const turned = orientedSize(sensor, workspaceOf(source).view.orientation);
    const factor = IMAGE_SIDE / Math.max(turned.width, turned.height);
    // Encoders need even sides, which multiples of four give once enlarged.
    const side = (length: number): number => Math.max(Math.round((length * factor) / 4) * 4, 320);
    this.#source = source;
    this.#stage = { width: side(turned.width), height: side(turned.height) };
    const [width, height] = [this.#stage.width + BAR_WIDTH, this.#stage.height + CAPTION_HEIGHT];
    this.canvas = new OffscreenCanvas(width * SHARPNESS, height * SHARPNESS);
    this.#context = this.canvas.getContext("2d", { alpha: false })!;
    this.#context.scale(SHARPNESS, SHARPNESS);
    this.#context.textBaseline = "middle";
  }

  draw({ frame, readings, validity, parameters }: FrameEvent): void {
    const context = this.#context;
    const workspace = { ...workspaceOf(this.#source), view: paintedView(this.#source) };
    const { orientation, smooth } = workspace.view;
    const view = viewport(frame, this.#stage, orientation, useZooms.getState()[this.#source] ?? fitted);
    const format = valueFormat(readings.unit, usePreferences.getState().unit);
    const image = new ImageData(frame.width, frame.height);
    const scale = this.#painter.paint(frame, { ...workspace, parameters }, image.data);

    context.fillStyle = BACKGROUND;
    context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    context.save();
    context.beginPath();
    context.rect(0, 0, this.#stage.width, this.#stage.height);
    context.clip();
    this.#drawPixels(image, view.matrix, smooth);
    const { regions } = workspace;
    drawOverlay(context, regionOverlay({ ...workspace.view, regions, readings, viewport: view, format, labelSize }));
    context.restore();
    if (scale) this.#drawBar(scale, format);

    const time = localTime(frame.timeMs).slice(0, 23).replace("T", " ");
    const caption = [
      time,
      !showsItsTime(validity) && reasonLabels[validity.doubt!.reason],
      sourceState(this.#source)?.info.name,
    ];
    this.#write(caption.filter(Boolean).join("    "), 10, this.#stage.height + CAPTION_HEIGHT / 2);
  }

  #drawPixels(image: ImageData, matrix: Viewport["matrix"], smooth: boolean): void {
    const pixels = new OffscreenCanvas(image.width, image.height);
    pixels.getContext("2d")!.putImageData(image, 0, 0);
    this.#context.save();
    this.#context.imageSmoothingEnabled = smooth;
    this.#context.transform(...matrix);
    this.#context.drawImage(pixels, 0, 0);
    this.#context.restore();
  }

  #drawBar(scale: ColourScale, format: ValueFormat): void {
    const [left, top, width] = [this.#stage.width + 10, 36, 16];
    const height = this.#stage.height - top - 10;
    const colours = new Uint8ClampedArray(scale.bar(height).buffer as ArrayBuffer);
    this.#drawPixels(new ImageData(colours, 1, height), [width, 0, 0, 1, left, top], false);
    this.#write(`${scale.parts.enhanced ? "~" : ""}${format.symbol}`, left, 18);
    const range = { low: format.toUser(scale.low), high: format.toUser(scale.high) };
    const { values, decimals } = scaleTicks(range, 10);
    for (const value of values) {
      const y = top + (height * (range.high - value)) / (range.high - range.low);
      this.#write(fixed(value, decimals), left + width + 8, y);
      this.#context.fillRect(left + width, y - 0.5, 4, 1);
    }
  }

  #write(text: string, x: number, y: number): void {
    this.#context.font = font(400, 12);
    this.#context.fillStyle = INK;
    this.#context.fillText(text, x, y);
  }
}
