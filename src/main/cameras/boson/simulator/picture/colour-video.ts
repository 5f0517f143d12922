import type { Rectangle } from "../../../../../core/measure/region";
import type { VideoMode } from "../../../../transports/links";
import { PICTURE_SIZE } from "../../protocol/constants";
import { type PictureFormat, planarSampling } from "../../video/picture";
import type { Machine } from "../machine";
import { Agc } from "./agc";
import { colouringOf } from "./colouring";
import { drawOverlays } from "./overlays";

const { width, height } = PICTURE_SIZE;
const ANALOG_LEVELS = { min: 16, max: 235 };

/** The 8-bit end of the pipeline: AGC, zoom, colour and symbols. */
export class ColourVideo {
  readonly #machine: Machine;
  readonly #agc: Agc;
  readonly #pixels = new Uint32Array(width * height);

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#agc = new Agc(machine.build.size, machine.store);
  }

  /** Any telemetry rows are left blank, since their layout in these formats is not published. */
  frame(timeMs: number, mode: VideoMode, format: PictureFormat, firstRow: number): Uint8Array {
    this.#paint(timeMs);
    const pixels = this.#pixels;
    const { cb, cr, chromaStep } = planarSampling(format, mode);
    const { min, max } = this.#machine.store.isOn("dvoGetAnalogVideoState") ? ANALOG_LEVELS : { min: 0, max: 255 };
    const bytes = new Uint8ClampedArray(mode.width * mode.height * 1.5);
    for (let row = 0, at = 0; row < height; row++) {
      const chromaRow = ((row + firstRow) >> 1) * (width >> 1);
      for (let column = 0; column < width; column++, at++) {
        const red = pixels[at]! & 0xff;
        const blue = (pixels[at]! >> 16) & 0xff;
        const luma = 0.299 * red + 0.587 * ((pixels[at]! >> 8) & 0xff) + 0.114 * blue;
        bytes[at + firstRow * width] = Math.min(Math.max(luma, min), max);
        if ((row | column) & 1) continue;
        const chroma = (chromaRow + (column >> 1)) * chromaStep;
        bytes[cb + chroma] = 128 + (blue - luma) / 1.772;
        bytes[cr + chroma] = 128 + (red - luma) / 1.402;
      }
    }
    return new Uint8Array(bytes.buffer);
  }

  #paint(timeMs: number): void {
    const machine = this.#machine;
    const pixels = this.#pixels;
    const counts = machine.imager.flux();
    const grey = this.#agc.greyOf(counts, machine.logic.lowGain);
    const colouring = colouringOf(machine);
    const window = this.#zoomWindow();
    const step = window.width / width;
    for (let row = 0, at = 0; row < height; row++) {
      const first = Math.floor(window.y + row * step) * machine.build.size.width;
      for (let column = 0; column < width; column++) {
        const from = first + Math.floor(window.x + column * step);
        pixels[at++] = colouring(counts[from]!, grey[from]!);
      }
    }
    drawOverlays(pixels, machine, timeMs, window, colouring);
  }

  #zoomWindow(): Rectangle {
    const {
      store,
      build: { size },
    } = this.#machine;
    const [level, column, row] = store.all("scalerGetZoom") as [number, number, number];
    const extent = { width: size.width / 2 ** (level / 16), height: size.height / 2 ** (level / 16) };
    const start = (centre: number, length: number, whole: number): number =>
      Math.min(Math.max(centre - length / 2, 0), whole - length);
    return { x: start(column, extent.width, size.width), y: start(row, extent.height, size.height), ...extent };
  }
}
