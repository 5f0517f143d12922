import type { UserPalette } from "./palettes";

export const PALETTE_FILE = { format: "graybody-palette", version: 1 } as const;

/** A palette as a file of its own, to hand to someone else. */
export function paletteFileText({ label, stops, positions }: UserPalette): string {
  return `${JSON.stringify({ ...PALETTE_FILE, label, stops, positions }, null, 2)}\n`;
}
