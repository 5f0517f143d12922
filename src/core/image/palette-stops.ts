import { hexOf } from "./colour";
import { PALETTE_STEPS, paletteColourAt, type UserPalette } from "./palettes";

/** A palette being edited, and the index of the stop that is selected. */
export interface PaletteDraft {
  palette: UserPalette;
  selected: number;
}

/** A new stop has the colour that was there, so that adding one changes nothing yet. */
export function withStopAt(draft: PaletteDraft, position: number): PaletteDraft {
  const { palette } = draft;
  if (palette.stops.length >= PALETTE_STEPS) return draft;
  return inserted(palette, hexOf(paletteColourAt(palette, position)), position);
}

/** A stop may pass its neighbours. */
export function withStopMoved({ palette, selected }: PaletteDraft, position: number): PaletteDraft {
  const within = Number(Math.min(Math.max(position, 0), 1).toFixed(6));
  if (within === palette.positions[selected]) return { palette, selected };
  return inserted(without(palette, selected), palette.stops[selected]!, within);
}

export function withStopColour({ palette, selected }: PaletteDraft, colour: string): PaletteDraft {
  return { palette: { ...palette, stops: palette.stops.with(selected, colour) }, selected };
}

/** Two stops stay. */
export function withoutStop({ palette, selected }: PaletteDraft): PaletteDraft {
  if (palette.stops.length <= 2) return { palette, selected };
  return { palette: without(palette, selected), selected: Math.max(selected - 1, 0) };
}

function without(palette: UserPalette, index: number): UserPalette {
  return { ...palette, stops: palette.stops.toSpliced(index, 1), positions: palette.positions.toSpliced(index, 1) };
}

function inserted(palette: UserPalette, colour: string, position: number): PaletteDraft {
  const { stops, positions } = palette;
  const selected = positions.filter((other) => other < position).length;
  return {
    palette: {
      ...palette,
      stops: stops.toSpliced(selected, 0, colour),
      positions: positions.toSpliced(selected, 0, position),
    },
    selected,
  };
}
