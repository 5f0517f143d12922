import { InputError } from "./errors";

/** Bounds on what is accepted from outside. Each lies well above what a real camera or user brings. */
export const limits = {
  pixels: 4096 * 4096,
  regions: 256,
  vertices: 256,
  coordinate: 65536,
  nameLength: 200,
  openSources: 4,
  clients: 32,
  /** Of a file that the window shows as a picture or as text. */
  shownFileBytes: 4 * 1024 * 1024,
  messageBytes: 8 * 1024 * 1024,
} as const;

/** A live source that gives no fresh frame for longer than this leaves a test without a verdict. */
export const DEFAULT_MAX_GAP_S = 2;

/** Call before allocating for a size that a file or a device claims. */
export function checkImageSize(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new InputError(`${width}x${height} is not a possible image size, so the data is damaged.`);
  }
  if (width * height > limits.pixels) {
    throw new InputError(`${width}x${height} is over the limit of ${limits.pixels} pixels. Crop the image first.`);
  }
}
