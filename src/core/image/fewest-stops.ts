import { InputError } from "../errors";
import { hexOf, mixRgb } from "./colour";
import type { ColourList } from "./colour-list";
import { PALETTE_STEPS, type UserPalette } from "./palettes";

/** In levels of 255. Too little to see, and more than the rounding in a table. */
const TOLERANCE = 1;
const MAX_COLOURS = 65_536;

/** The stops that the other colours lie between, so that a table of 256 can be edited by hand. */
export function fewestStops({
  colours,
  positions: given,
  placed,
}: ColourList): Pick<UserPalette, "stops" | "positions"> {
  if (colours.length > MAX_COLOURS) throw new InputError(`It has over ${MAX_COLOURS} colours. Is it a palette?`);
  const places = given ?? colours.map((_, index) => index);
  const [first, last] = [places[0]!, places.at(-1)!];
  if (
    !((placed || first < last) && Number.isFinite(last - first)) ||
    places.some((place, at) => place < (places[at - 1] ?? first))
  ) {
    throw new InputError("The positions of its colours do not rise. Sort them from cold to hot.");
  }
  if (placed) return { stops: colours.map(hexOf), positions: places };
  const positions = places.map((place) => (place - first) / (last - first));

  const kept = [0, colours.length - 1];
  while (kept.length < PALETTE_STEPS) {
    let worst = { error: TOLERANCE, index: -1, after: 0 };
    for (let after = 0; after < kept.length - 1; after++) {
      const [from, to] = [kept[after]!, kept[after + 1]!];
      for (let index = from + 1; index < to; index++) {
        const share = (positions[index]! - positions[from]!) / (positions[to]! - positions[from]! || 1);
        const line = mixRgb(colours[from]!, colours[to]!, share);
        const error = Math.max(...line.map((level, channel) => Math.abs(level - colours[index]![channel]!)));
        if (error > worst.error) worst = { error, index, after };
      }
    }
    if (worst.index < 0) break;
    kept.splice(worst.after + 1, 0, worst.index);
  }
  return {
    stops: kept.map((index) => hexOf(colours[index]!)),
    positions: kept.map((index) => Number(positions[index]!.toFixed(6))),
  };
}
