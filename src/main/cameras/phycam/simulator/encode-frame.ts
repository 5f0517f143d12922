import { bytesOf, viewOf } from "../../../../core/words";
import { testPatterns } from "../protocol/codes";
import { type Field, fields, trackerFields } from "../protocol/fields";
import { type Bits, cropOf, fullScale, hasEmbeddedRows } from "../protocol/format";
import { scaleFactor } from "../protocol/window";
import { EMBEDDED_BYTES, embeddedOffsets } from "../telemetry";
import type { ByteOrder } from "../video/pixels";
import type { RegisterFile } from "./register-file";

const BAR_PIXELS = 4;
const bar = (position: number): number => Math.floor(position / BAR_PIXELS) % 2;

/** Only the patterns' names are documented, so their look is the simulator's own. */
const patterns: Record<number, (x: number, y: number, index: number, bits: Bits) => number> = {
  [testPatterns.counting]: (_x, _y, index, bits) => index & fullScale(bits),
  [testPatterns["walking-bit"]]: (_x, _y, index, bits) => 1 << (index % bits),
  [testPatterns["horizontal-bars"]]: (_x, y, _index, bits) => bar(y) * fullScale(bits),
  [testPatterns["vertical-bars"]]: (x, _y, _index, bits) => bar(x) * fullScale(bits),
  [testPatterns.mosaic]: (x, y, _index, bits) => (bar(x) ^ bar(y)) * fullScale(bits),
};

/** A frame in decikelvin as a capture port stores it: mirrored, cropped, scaled, and with any embedded rows. */
export function encodeFrame(image: Uint16Array, file: RegisterFile, order: ByteOrder): Uint8Array {
  const { model, format } = file;
  const { bits } = format;
  const crop = cropOf(format, model);
  const [mirrorX, mirrorY] = [file.get(fields.mirrorX), file.get(fields.mirrorY)];
  const pattern = patterns[file.get(fields.testPattern)];
  const scale = scaling(file);
  const pixels = new Uint16Array(format.width * format.height);
  for (let y = 0, index = 0; y < crop.height; y++) {
    const row = mirrorY ? model.height - 1 - crop.y - y : crop.y + y;
    for (let x = 0; x < crop.width; x++, index++) {
      const column = mirrorX ? model.width - 1 - crop.x - x : crop.x + x;
      pixels[index] = pattern ? pattern(x, y, index, bits) : scale(image[row * model.width + column]!);
    }
  }
  if (hasEmbeddedRows(format, model)) {
    const row = Uint16Array.from(embeddedBytes(file), (byte) => byte << (bits - 8));
    pixels.set(row, crop.width * crop.height);
  }
  return bits === 8 ? Uint8Array.from(pixels) : bytesOf(pixels, bits === 16 ? order : "little");
}

function scaling(file: RegisterFile): (decikelvin: number) => number {
  const { bits } = file.format;
  if (bits === 16) return (decikelvin) => decikelvin;
  const window = { minDk: file.get(fields.windowMin), maxDk: file.get(fields.windowMax) };
  const factor = scaleFactor(window, bits);
  const round = file.get(fields.accuracy) ? Math.round : Math.floor;
  return (decikelvin) => Math.min(Math.max(round((decikelvin - window.minDk) * factor), 0), fullScale(bits));
}

function embeddedBytes(file: RegisterFile): Uint8Array {
  const at = embeddedOffsets;
  const bytes = new Uint8Array(EMBEDDED_BYTES);
  const put = (offset: number, field: Field): void => viewOf(bytes).setUint16(offset, file.get(field));
  for (const key of ["sceneMin", "sceneMax", "sceneMean", "sceneCentre", "windowMin", "windowMax"] as const) {
    put(at[key], fields[key]);
  }
  put(at.scaleFactor, fields.scaleHigh);
  put(at.scaleFactor + 2, fields.scaleLow);
  bytes[at.overflow] = file.get(fields.overflow);
  for (const [index, tracker] of trackerFields.entries()) {
    put(at.trackers + 2 * index, tracker.temperature);
    bytes[at.trackingFlags]! |= file.get(tracker.flag) << index;
  }
  return bytes;
}
