import type { Rectangle } from "../../../../../core/measure/region";
import { fromKelvin, temperatureUnits } from "../../../../../core/units";
import { CLEAR, FfcState, PICTURE_SIZE } from "../../protocol/constants";
import type { Machine } from "../machine";
import { type Colouring, mix, pixelOf } from "./colouring";
import { caption, filled, outlined, type Shape } from "./shapes";

const SPOT_METER = 5;
const ISOTHERM_BAR = 6;
const GROUP = 1;
const BAR = { y: 100, width: 12, height: 300 };
const BAR_UNITS = ["K", "C", "F"] as const;

/** `window` is the part of the sensor that the picture shows. */
export function drawOverlays(
  pixels: Uint32Array,
  machine: Machine,
  timeMs: number,
  window: Rectangle,
  colouring: Colouring,
): void {
  const { store, logic, symbols } = machine;
  if (!store.isOn("symbologyGetEnable")) return;
  const ffcState = logic.ffcStateAt(timeMs);
  const states = [
    ffcState === FfcState.imminent || ffcState === FfcState.running,
    logic.ffcDesired,
    logic.switchDesired,
    logic.lowGain,
    logic.overheated,
  ];
  const called = states.flatMap((holds, symbol) =>
    holds && store.isOn("systemSymbolsGetEnable", symbol) ? [store.all("systemSymbolsGetID", symbol)] : [],
  );
  const shapes: Shape[] = [...symbols.sprites]
    .filter(
      ([id, { visible, groups }]) =>
        visible || called.some(([number, kind]) => (kind === GROUP ? groups.includes(number!) : number === id)),
    )
    .map(([, sprite]) => sprite)
    .sort((one, other) => one.layer - other.layer);
  if (store.isOn("spotMeterGetEnable") && store.isOn("systemSymbolsGetEnable", SPOT_METER))
    shapes.push(...spotMeter(machine, window));
  if (store.isOn("isothermGetEnable") && store.isOn("systemSymbolsGetEnable", ISOTHERM_BAR))
    shapes.push(isothermBar(machine, timeMs, colouring));
  for (const shape of shapes) draw(pixels, shape);
}

function spotMeter({ store, imager, logic, build }: Machine, window: Rectangle): Shape[] {
  const [top, bottom, left, right] = store.all("spotMeterGetRoi") as [number, number, number, number];
  const scale = PICTURE_SIZE.width / window.width;
  const [x, y, width, height] = [left - window.x, top - window.y, right - left + 1, bottom - top + 1].map((length) =>
    Math.round(length * scale),
  );
  const { mean } = imager.spotMeter(build.radiometric);
  const kelvin = mean * imager.response.kelvinPerCount;
  const unit = temperatureUnits[store.get("spotMeterGetStatsMode")]!;
  const bar = store.all("systemSymbolsGetBarConfig");
  const markers = build.radiometric ? bar.slice(logic.lowGain ? 0 : 5).slice(0, 5) : [];
  const share = build.radiometric
    ? (fromKelvin(kelvin, BAR_UNITS[bar[10]!] ?? "C") - markers[0]!) / (markers[4]! - markers[0]!)
    : mean / 0xffff;
  const level = Math.round(BAR.height * Math.min(Math.max(share || 0, 0), 1));
  return [
    outlined({ x: x!, y: y!, width: width!, height: height! }, 0xa020f0),
    caption(
      { x: 440, y: 480, width: 190, height: 24 },
      build.radiometric ? `${fromKelvin(kelvin, unit).toFixed(1)} ${unit}` : mean.toFixed(0),
      24,
      0xffffff,
      0x13,
    ),
    outlined({ ...BAR, x: 10 }, 0xffffff),
    filled({ ...BAR, x: 10, y: BAR.y + BAR.height - level, height: level }, 0x00c000),
    ...markers.map((marker, nth) =>
      caption(
        { x: 26, y: BAR.y + ((4 - nth) * BAR.height) / 4 - 5, width: 60, height: 12 },
        String(marker),
        16,
        0xffffff,
      ),
    ),
  ];
}

function isothermBar({ imager }: Machine, timeMs: number, colouring: Colouring): Shape {
  const { min, max } = imager.statistics(timeMs);
  return {
    ...BAR,
    x: 618,
    colourAt: (_x, y) => {
      const share = 1 - y / (BAR.height - 1);
      return swapRedAndBlue(colouring(min.value + share * (max.value - min.value), Math.round(share * 255)));
    },
  };
}

function swapRedAndBlue(colour: number): number {
  return pixelOf((colour >> 16) & 0xff, (colour >> 8) & 0xff, colour & 0xff);
}

function draw(pixels: Uint32Array, shape: Shape): void {
  const { width, height } = PICTURE_SIZE;
  for (let y = Math.max(shape.y, 0); y < Math.min(shape.y + shape.height, height); y++) {
    for (let x = Math.max(shape.x, 0); x < Math.min(shape.x + shape.width, width); x++) {
      const argb = shape.colourAt(x - shape.x, y - shape.y);
      if (argb !== undefined)
        pixels[y * width + x] = mix(swapRedAndBlue(argb), pixels[y * width + x]!, Math.min((argb >>> 24) / CLEAR, 1));
    }
  }
}
