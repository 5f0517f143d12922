import { z } from "zod";
import type { WindowLayout } from "../../core/window-layout";

const pane = z.strictObject({
  open: z.boolean(),
  pixels: z.number().min(0).max(10_000),
  tab: z.string().max(64).optional(),
});

export const windowLayoutSchema = z.strictObject({
  sources: pane,
  side: pane,
  dock: pane,
}) satisfies z.ZodType<WindowLayout>;
