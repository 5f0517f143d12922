import { paletteById, paletteColours } from "../../../../../core/image/palettes";
import { fromKelvin } from "../../../../../core/units";
import { TableType } from "../../protocol/constants";
import type { Machine } from "../machine";

/** Pixels are numbers whose low three bytes are red, green and blue. */
export type Colouring = (count: number, grey: number) => number;
type Triple = [number, number, number];

/** Our nearest palette to each of the core's. */
const PALETTES = [
  "white-hot",
  "black-hot",
  "rainbow",
  "rainbow-contrast",
  "iron",
  "lava",
  "arctic",
  "plasma",
  "inferno",
  "red-hot",
];
const Band = { palette: 0, linear: 1, byAgc: 2, single: 3, blend: 4, linearHsv: 5, byAgcHsv: 6 } as const;
const Unit = { K: 0, C: 1, F: 4, percent: 5 } as const;
const FIELDS_PER_BAND = 10;
const STEPS = 256;

export function pixelOf(red: number, green: number, blue: number): number {
  return red | (green << 8) | (blue << 16);
}

/** `share` of the second. */
export function mix(one: number, other: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(((one >> shift) & 0xff) * (1 - share) + ((other >> shift) & 0xff) * share);
  return pixelOf(channel(0), channel(8), channel(16));
}

export function colouringOf(machine: Machine): Colouring {
  const { store, logic } = machine;
  const table = logic.lowGain ? TableType.lowGain : TableType.highGain;
  const isotherms = store.isOn("isothermGetEnable");
  const id = isotherms ? store.all("isothermGetColorLutId")[table]! : store.get("colorLutGetId");
  const palette = paletteColours(paletteById(PALETTES[store.isOn("colorLutGetControl") ? id : 0] ?? "white-hot"));
  if (!isotherms) return (_count, grey) => palette[grey]!;

  const edges = [0, ...store.all("isothermGetTemps", table).map((boundary) => countAt(boundary, machine)), 0x10000];
  const modes = store.all("isothermGetRegionMode", table);
  const colours = store.all("isothermGetIsoColorValues", table);
  const ramps = modes.map((mode, band) =>
    rampOf(colours.slice(band * FIELDS_PER_BAND), mode === Band.linearHsv || mode === Band.byAgcHsv),
  );
  return (count, grey) => {
    let band = 0;
    while (count >= edges[band + 1]!) band++;
    const ramp = ramps[band]!;
    const along = ramp[Math.floor(((count - edges[band]!) * STEPS) / (edges[band + 1]! - edges[band]!))]!;
    switch (modes[band]) {
      case Band.linear:
      case Band.linearHsv:
        return along;
      case Band.byAgc:
      case Band.byAgcHsv:
        return ramp[grey]!;
      case Band.single:
        return mix(0, ramp[0]!, grey / (STEPS - 1));
      case Band.blend:
        return mix(palette[grey]!, along, 0.5);
      default:
        return palette[grey]!;
    }
  };
}

/** The lowest flux count that reaches a boundary. */
function countAt(boundary: number, { store, imager }: Machine): number {
  const unit = store.get("isothermGetUnit");
  const temperatureUnit = (["K", "C", "F"] as const).find((name) => Unit[name] === unit);
  if (!temperatureUnit) return unit === Unit.percent ? (boundary * 0xffff) / 100 : boundary;
  let count = 0;
  for (let step = 0x8000; step >= 1; step /= 2) {
    if (fromKelvin(imager.response.kelvinOfFlux(count + step), temperatureUnit) < boundary) count += step;
  }
  return count + 1;
}

function rampOf(fields: number[], throughHsv: boolean): Uint32Array {
  const used = Math.min(Math.max(fields[FIELDS_PER_BAND - 1]!, 1), 3);
  const stops = Array.from(
    { length: used },
    (_, nth) => fields.slice(3 * nth, 3 * nth + 3).map((channel) => Math.min(channel, 0xff)) as Triple,
  );
  const points = throughHsv ? stops.map(toHsv) : stops;
  return new Uint32Array(STEPS).map((_, step) => {
    const position = (step / (STEPS - 1)) * (used - 1);
    const [from, to] = [points[Math.floor(position)]!, points[Math.ceil(position)]!];
    const point = from.map((value, index) => value + (to[index]! - value) * (position % 1)) as Triple;
    return pixelOf(...((throughHsv ? fromHsv(point) : point).map(Math.round) as Triple));
  });
}

/** Hue runs from 0 to 6. */
function toHsv([red, green, blue]: Triple): Triple {
  const value = Math.max(red, green, blue);
  const chroma = value - Math.min(red, green, blue);
  if (chroma === 0) return [0, 0, value];
  const hue =
    value === red ? (green - blue) / chroma : value === green ? 2 + (blue - red) / chroma : 4 + (red - green) / chroma;
  return [(hue + 6) % 6, chroma / value, value];
}

function fromHsv([hue, saturation, value]: Triple): number[] {
  return [5, 3, 1].map((offset) => {
    const sector = (offset + hue) % 6;
    return value * (1 - saturation * Math.max(Math.min(sector, 4 - sector, 1), 0));
  });
}
