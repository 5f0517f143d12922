import { paletteById, paletteColours } from "../../../../core/image/palettes";
import { vid } from "../protocol/commands";
import type { CameraState } from "./camera-state";

/** FLIR does not publish its tables, so ours stand in for them, in the order of their codes. */
const STAND_INS = ["rainbow-contrast", "iron", "rainbow", "inferno", "magma", "lava", "red-hot", "turbo"];

export function colourise(greys: Uint16Array, { settings, lowGain }: CameraState): Uint8Array {
  const standIn = STAND_INS[settings.value(lowGain ? vid.lowGainPalette : vid.palette)];
  // Both hold four bytes an entry, but the user's has its spare byte first.
  const table = standIn
    ? new Uint8Array(paletteColours(paletteById(standIn)).buffer)
    : settings.bytes(vid.userPalette).subarray(1);
  const rgb = new Uint8Array(3 * greys.length);
  for (let pixel = 0; pixel < greys.length; pixel++) {
    const entry = 4 * (greys[pixel]! & 0xff);
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = table[entry + channel]!;
  }
  return rgb;
}
