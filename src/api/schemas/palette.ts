import { z } from "zod";
import { PALETTE_STEPS, type UserPalette } from "../../core/image/palettes";
import { limits } from "../../core/limits";

export const hexColourSchema = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as "#ff8000"');

export const userPaletteSchema = z
  .strictObject({
    id: z.string().min(1).max(64),
    label: z.string().min(1).max(limits.nameLength),
    stops: z.array(hexColourSchema).min(2).max(PALETTE_STEPS),
    positions: z.array(z.number().min(0).max(1)).max(PALETTE_STEPS),
  })
  .refine(({ stops, positions }) => stops.length === positions.length, "needs one position for each stop")
  .refine(
    ({ positions }) => positions.every((position, index) => position >= (positions[index - 1] ?? 0)),
    "positions must rise",
  ) satisfies z.ZodType<UserPalette>;
