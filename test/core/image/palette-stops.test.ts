import fc from "fast-check";
import { expect, test } from "vitest";
import { userPaletteSchema } from "../../../src/api/schemas/palette";
import { rgbOf, unpacked } from "../../../src/core/image/colour";
import { fewestStops } from "../../../src/core/image/fewest-stops";
import { type PaletteDraft, withoutStop, withStopAt, withStopMoved } from "../../../src/core/image/palette-stops";
import { paletteColours, palettes } from "../../../src/core/image/palettes";

const start: PaletteDraft = {
  palette: { id: "p", label: "P", stops: ["#000000", "#c86400"], positions: [0, 1] },
  selected: 0,
};

test("a new stop has the colour that was there, and keeps it when it passes another", () => {
  const added = withStopAt(withStopMoved(start, 0.2), 0.6);
  expect(added).toMatchObject({ selected: 1, palette: { stops: ["#000000", "#643200", "#c86400"] } });
  expect(withStopMoved(added, 0.1)).toMatchObject({
    selected: 0,
    palette: { stops: ["#643200", "#000000", "#c86400"], positions: [0.1, 0.2, 1] },
  });
});

test("any run of edits leaves a palette that can be saved, with a stop selected", () => {
  const edit = fc.tuple(
    fc.constantFrom(withStopAt, withStopMoved, withoutStop),
    fc.double({ min: 0, max: 1, noNaN: true }),
  );
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const { palette, selected } = edits.reduce((draft, [apply, position]) => apply(draft, position), start);
      expect(userPaletteSchema.parse(palette).stops[selected]).toBeDefined();
    }),
  );
});

test.each(palettes)("an editable copy of $label has few stops, and the same colours within 2 levels", (palette) => {
  const copy = { ...palette, ...fewestStops({ colours: palette.stops.map(rgbOf) }) };
  const levels = (colours: Uint32Array) => [...colours].flatMap(unpacked);
  const original = levels(paletteColours(palette));
  expect(Math.max(...levels(paletteColours(copy)).map((level, at) => Math.abs(level - original[at]!)))).toBeLessThan(2);
  expect(copy.stops.length).toBeLessThan(64);
});
