import { type ParseError, parse } from "jsonc-parser";
import { z } from "zod";
import { InputError } from "../../../core/errors";
import { rgbOf } from "../../../core/image/colour";
import type { ColourList } from "../../../core/image/colour-list";
import { PALETTE_FILE } from "../../../core/image/palette-file";
import { PALETTE_STEPS } from "../../../core/image/palettes";
import { scaledColours } from "./scaled-colours";

const hexColour = z.string().regex(/^#[\da-f]{6}$/i);
const ours = z
  .object({
    label: z.string(),
    stops: z.array(hexColour).max(PALETTE_STEPS),
    positions: z.array(z.number().min(0).max(1)),
  })
  .refine(({ stops, positions }) => stops.length === positions.length);
const paraView = z.object({ Name: z.string().optional(), RGBPoints: z.array(z.number()) });
const triples = z.array(z.tuple([z.number(), z.number(), z.number()]).rest(z.number()));

/** Our own palette file, a ParaView colour map, or a plain list of colours. */
export function jsonColours(text: string): ColourList {
  const faults: ParseError[] = [];
  let json: Record<string, unknown> | undefined;
  try {
    json = parse(text, faults, { allowTrailingComma: true });
  } catch (error) {
    // The parser recurses, and brackets without end overflow the stack.
    if (!(error instanceof RangeError)) throw error;
  }
  if (!json || faults.length > 0) {
    throw new InputError("It is not valid JSON. Look for a missing or extra comma, quote or bracket.");
  }
  if (json.format === PALETTE_FILE.format) {
    if (Number(json.version) > PALETTE_FILE.version)
      throw new InputError("A newer Graybody wrote it. Update to open it.");
    const palette = ours.safeParse(json).data;
    if (palette)
      return { name: palette.label, colours: palette.stops.map(rgbOf), positions: palette.positions, placed: true };
    throw new InputError('It needs a "label", "stops" such as "#ff8000", and as many "positions" from 0 to 1.');
  }
  const map = paraView.safeParse(Array.isArray(json) ? json[0] : json).data;
  if (map && map.RGBPoints.length % 4 === 0) {
    const points = Array.from({ length: map.RGBPoints.length / 4 }, (_, at) => map.RGBPoints.slice(4 * at, 4 * at + 4));
    return {
      name: map.Name,
      positions: points.map(([at]) => at!),
      colours: scaledColours(points.map((point) => point.slice(1))),
    };
  }
  const hex = z.array(hexColour).safeParse(json).data;
  if (hex) return { colours: hex.map(rgbOf) };
  const listed = triples.safeParse(json).data;
  if (listed) return { colours: scaledColours(listed) };
  throw new InputError("This JSON holds no Graybody palette, ParaView colour map or list of colours.");
}
