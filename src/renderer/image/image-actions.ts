import { ArrowDownUp, Contrast, FlipHorizontal2, Lock, Palette, RotateCw } from "lucide-react";
import { contrastPresets, presetOf } from "../../core/image/contrast";
import { palettes } from "../../core/image/palettes";
import type { Orientation } from "../../core/image/viewport";
import { type Action, sourceAction } from "../actions/action";
import { choosePalette, paletteInUse } from "../palettes/palette-in-use";
import { usePreferences } from "../preferences/store";
import { updateView, workspaceOf } from "../workspace/store";
import { shownRange, useShownScales } from "./shown-scale";
import { updateContrast } from "./update-contrast";

const turns = (quarterTurns: number): Orientation["quarterTurns"] =>
  ((quarterTurns + 4) % 4) as Orientation["quarterTurns"];

export const toggleAutoRange: Action = sourceAction({
  id: "image.autoRange",
  label: "Fix or free the colour range",
  group: "View",
  icon: Lock,
  keys: ["A"],
  unlisted: true,
  run: ({ id }) => {
    const shown = shownRange(useShownScales.getState()[id]);
    if (shown) updateView(id, { range: workspaceOf(id).view.range?.unit === shown.unit ? null : shown });
  },
});

export const rotateImage: Action = sourceAction({
  id: "image.rotate",
  repeats: true,
  label: "Rotate clockwise",
  group: "View",
  icon: RotateCw,
  keys: ["T"],
  unlisted: true,
  run: ({ id }) => {
    const { quarterTurns, mirrored } = workspaceOf(id).view.orientation;
    updateView(id, { orientation: { quarterTurns: turns(quarterTurns + 1), mirrored } });
  },
});

export const mirrorImage: Action = sourceAction({
  id: "image.mirror",
  label: "Mirror left to right",
  group: "View",
  icon: FlipHorizontal2,
  keys: ["M"],
  unlisted: true,
  run: ({ id }) => {
    // Left and right are those of the screen, however the image is turned.
    const { quarterTurns, mirrored } = workspaceOf(id).view.orientation;
    updateView(id, { orientation: { quarterTurns: turns(-quarterTurns), mirrored: !mirrored } });
  },
});

const nextPalette: Action = sourceAction({
  id: "image.nextPalette",
  label: "Next palette",
  group: "View",
  icon: Palette,
  keys: ["C"],
  unlisted: true,
  run: ({ id }) => {
    const all = [...palettes, ...usePreferences.getState().palettes];
    const place = all.findIndex((palette) => palette.id === paletteInUse(id).id);
    choosePalette(id, all[(place + 1) % all.length]!);
  },
});

export const invertPalette: Action = sourceAction({
  id: "image.invert",
  label: "Invert the palette",
  group: "View",
  icon: ArrowDownUp,
  keys: ["Shift+C"],
  unlisted: true,
  run: ({ id }) => updateView(id, { inverted: !workspaceOf(id).view.inverted }),
});

const nextPreset: Action = sourceAction({
  id: "image.nextPreset",
  label: "Next contrast preset",
  group: "View",
  icon: Contrast,
  keys: ["Shift+E"],
  unlisted: true,
  run: ({ id }) => {
    const inUse = presetOf(workspaceOf(id).view.contrast);
    updateContrast(
      id,
      contrastPresets[((inUse ? contrastPresets.indexOf(inUse) : -1) + 1) % contrastPresets.length]!.contrast,
    );
  },
});

export const imageActions: Action[] = [
  toggleAutoRange,
  nextPalette,
  invertPalette,
  nextPreset,
  rotateImage,
  mirrorImage,
];
