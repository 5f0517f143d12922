import { FlipHorizontal2, Lock, Palette, RotateCw } from "lucide-react";
import { palettes } from "../../core/image/palettes";
import type { Orientation } from "../../core/image/viewport";
import { type Action, sourceAction } from "../actions/action";
import { updateView, workspaceOf } from "../workspace/store";
import { useShownRanges } from "./shown-range";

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
    const shown = useShownRanges.getState()[id];
    if (shown) updateView(id, { range: workspaceOf(id).view.range?.unit === shown.unit ? null : shown });
  },
});

export const rotateImage: Action = sourceAction({
  id: "image.rotate",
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
    const place = palettes.findIndex((palette) => palette.id === workspaceOf(id).view.palette);
    updateView(id, { palette: palettes[(place + 1) % palettes.length]!.id });
  },
});

export const imageActions: Action[] = [toggleAutoRange, nextPalette, rotateImage, mirrorImage];
