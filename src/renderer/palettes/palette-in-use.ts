import { type Palette, type PaletteChoice, paletteOf, type UserPalette } from "../../core/image/palettes";
import { useShownScales, useSigned } from "../image/shown-scale";
import { updateView, useWorkspace, workspaceOf } from "../workspace/store";

// A difference has a palette of its own, so that the usual one is back when subtracting ends.

const memberFor = (signed: boolean | undefined): "palette" | "differencePalette" =>
  signed ? "differencePalette" : "palette";
const memberOf = (source: string): ReturnType<typeof memberFor> =>
  memberFor(useShownScales.getState()[source]?.parts.signed);

export function isUserPalette(palette: Palette): palette is UserPalette {
  return palette.positions !== undefined;
}

export function paletteInUse(source: string): Palette {
  return paletteOf(workspaceOf(source).view[memberOf(source)]);
}

export function usePaletteInUse(source: string | undefined): Palette {
  const member = memberFor(useSigned(source));
  return paletteOf(useWorkspace(source, ({ view }) => view[member]));
}

export function choosePalette(source: string, palette: Palette): void {
  const choice: PaletteChoice = isUserPalette(palette) ? palette : palette.id;
  updateView(source, { [memberOf(source)]: choice });
}
