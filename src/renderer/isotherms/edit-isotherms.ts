import { rgbOf } from "../../core/image/colour";
import { type Isotherm, MAX_ISOTHERMS, withLimit } from "../../core/image/isotherm";
import type { Palette } from "../../core/image/palettes";
import { roundStepAbove } from "../../core/radiometry/derived-image";
import type { ValueFormat } from "../../core/value-format";
import type { ShownRange } from "../image/shown-scale";
import { paletteInUse } from "../palettes/palette-in-use";
import { newId } from "../regions/edit-regions";
import { updateView, workspaceOf } from "../workspace/store";

type Colours = Isotherm["colours"];

const magenta: Colours = ["#ff00ff", "#ffb4ff"];
const blue: Colours = ["#0078ff", "#64ffff"];
const teal: Colours = ["#003c46", "#00b4aa"];
const violet: Colours = ["#7800ff", "#c8a0ff"];
const brown: Colours = ["#6e4628", "#b48c64"];

/** Limits as shares of the colour range, and colours in the order of preference. */
const starts: Record<Isotherm["kind"], { low: number; high: number; choices: Colours[] }> = {
  above: { low: 0.75, high: 0.9, choices: [magenta, brown] },
  interval: { low: 0.4, high: 0.6, choices: [blue, violet] },
  below: { low: 0.1, high: 0.25, choices: [teal, brown] },
};

/** In RGB. A colour that is nearer to one of the palette's passes for it. */
const MIN_COLOUR_DISTANCE = 60;

function standsOut([colour]: Colours, { stops }: Palette): boolean {
  const own = rgbOf(colour);
  return stops.every((stop) => Math.hypot(...rgbOf(stop).map((level, at) => level - own[at]!)) >= MIN_COLOUR_DISTANCE);
}

/** The nearest value that is round in the user's unit, on a grid of about `step`. */
export function roundFor(format: ValueFormat, value: number, step: number): number {
  const grid = Math.max(roundStepAbove(format.differenceToUser(step)), 10 ** -format.decimals);
  return format.fromUser(Math.round(format.toUser(value) / grid) * grid);
}

export function addIsotherm(source: string, kind: Isotherm["kind"], range: ShownRange, format: ValueFormat): void {
  const { isotherms } = workspaceOf(source).view;
  if (isotherms.length >= MAX_ISOTHERMS) return;
  const span = range.high - range.low;
  // A second of its kind must not hide the first.
  const shift = 0.05 * isotherms.filter((other) => other.kind === kind).length * (kind === "below" ? -1 : 1);
  const at = (share: number): number => roundFor(format, range.low + (share + shift) * span, span / 50);
  const { low, high, choices } = starts[kind];
  const colours = choices.find((each) => standsOut(each, paletteInUse(source))) ?? choices[0]!;
  const added: Isotherm = {
    id: newId(),
    kind,
    low: at(low),
    high: at(high),
    unit: range.unit,
    colouring: "linearRgb",
    colours,
    shown: true,
  };
  updateView(source, { isotherms: [...isotherms, withLimit(added, "low", added.low, 10 ** -format.decimals)] });
}

export function changeIsotherm(source: string, changed: Isotherm): void {
  updateView(source, {
    isotherms: workspaceOf(source).view.isotherms.map((each) => (each.id === changed.id ? changed : each)),
  });
}

export function setIsothermLimit(
  source: string,
  isotherm: Isotherm,
  end: "low" | "high",
  value: number,
  format: ValueFormat,
): void {
  changeIsotherm(source, withLimit(isotherm, end, value, 10 ** -format.decimals / format.differenceToUser(1)));
}

export function removeIsotherm(source: string, id: string): void {
  updateView(source, { isotherms: workspaceOf(source).view.isotherms.filter((each) => each.id !== id) });
}
