import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from "d3-scale-chromatic";
import { mixRgb, packed, type Rgb, rgbOf } from "./colour";

export const PALETTE_STEPS = 256;
export const MAX_USER_PALETTES = 100;

export interface Palette {
  id: string;
  label: string;
  /** Lightness rises evenly, so equal steps in value look equal. */
  uniform?: boolean;
  /** Neutral in the middle, for values on both sides of zero. */
  diverging?: boolean;
  /** CSS colours, "#rrggbb" or "rgb(r, g, b)", from cold to hot. */
  stops: string[];
  /** Of each stop, rising within 0 to 1. Without them the stops are evenly spaced. */
  positions?: number[];
}

/** One that the user made or imported. Its stops are "#rrggbb". */
export type UserPalette = Required<Pick<Palette, "id" | "label" | "stops" | "positions">>;

/** The id of a built-in palette, or a copy of a user's, so that a workspace looks the same on any computer. */
export type PaletteChoice = string | UserPalette;

const sampled = (colourAt: (position: number) => string): string[] =>
  Array.from({ length: PALETTE_STEPS }, (_, step) => colourAt(step / (PALETTE_STEPS - 1)));
const listed = (colours: string): string[] => colours.split(" ").map((colour) => `#${colour}`);

export const palettes: readonly Palette[] = [
  { id: "iron", label: "Iron", stops: listed("000010 1c0678 6e059c b00f93 dc3a4c f0690a fca000 ffdb2a fffff0") },
  { id: "white-hot", label: "White hot", stops: listed("000000 ffffff") },
  { id: "black-hot", label: "Black hot", stops: listed("ffffff 000000") },
  { id: "rainbow", label: "Rainbow", stops: listed("05052d 0a3ca5 0583dc 3cb45a c8d700 ffb414 f5323c ff9182 fff0dc") },
  {
    id: "rainbow-contrast",
    label: "High contrast",
    stops: listed("000000 c800d2 1400a0 00d2dc 005a14 e1e100 a00a0a ff5a50 ffffff"),
  },
  { id: "lava", label: "Lava", stops: listed("000000 143c96 057d8c 64286e b91946 f03714 ff9600 ffdc3c ffffff") },
  { id: "arctic", label: "Arctic", stops: listed("080a64 0a1ed2 1e8cff 3ce6f0 5a7878 b46428 ff9600 ffd728 fff5c8") },
  { id: "red-hot", label: "Red hot", stops: listed("000000 242424 484848 6c6c6c 909090 b4b4b4 d8d8d8 f07864 e60000") },
  { id: "inferno", label: "Inferno", uniform: true, stops: sampled(interpolateInferno) },
  { id: "magma", label: "Magma", uniform: true, stops: sampled(interpolateMagma) },
  { id: "plasma", label: "Plasma", uniform: true, stops: sampled(interpolatePlasma) },
  { id: "viridis", label: "Viridis", uniform: true, stops: sampled(interpolateViridis) },
  { id: "cividis", label: "Cividis", uniform: true, stops: sampled(interpolateCividis) },
  { id: "turbo", label: "Turbo", stops: sampled(interpolateTurbo) },
  { id: "blue-red", label: "Blue–red", diverging: true, stops: sampled((at) => interpolateRdBu(1 - at)) },
  {
    id: "ice-fire",
    label: "Ice–fire",
    diverging: true,
    stops: listed("d2f5ff 3ca0e6 23468c 141416 8c2828 eb7828 fff0be"),
  },
];

/** An unknown id gives the first palette, so that a view from another release still draws. */
export function paletteById(id: string): Palette {
  return palettes.find((palette) => palette.id === id) ?? palettes[0]!;
}

export function paletteOf(choice: PaletteChoice): Palette {
  return typeof choice === "string" ? paletteById(choice) : choice;
}

const built = new WeakMap<Palette, Uint32Array>();

/** PALETTE_STEPS pixels from cold to hot, whose bytes in memory are R, G, B, A. */
export function paletteColours(palette: Palette): Uint32Array {
  const known = built.get(palette);
  if (known) return known;
  const colours = Uint32Array.from({ length: PALETTE_STEPS }, (_, step) =>
    packed(...paletteColourAt(palette, step / (PALETTE_STEPS - 1))),
  );
  built.set(palette, colours);
  return colours;
}

/** At a position from 0 to 1. Unrounded. */
export function paletteColourAt({ stops, positions }: Palette, position: number): Rgb {
  const positionOf = (index: number): number => positions?.[index] ?? index / (stops.length - 1);
  let above = 1;
  while (above < stops.length - 1 && positionOf(above) <= position) above++;
  const [from, to] = [positionOf(above - 1), positionOf(above)];
  const share = position >= to ? 1 : position <= from ? 0 : (position - from) / (to - from);
  return mixRgb(rgbOf(stops[above - 1]!), rgbOf(stops[above]!), share);
}
