import { z } from "zod";

/** A camera's settings as a recording stores them. */
export const recordedSettingsSchema = z.object({
  family: z.string(),
  model: z.string(),
  settings: z.array(
    z.object({ id: z.string(), label: z.string(), group: z.string(), value: z.unknown(), text: z.string() }),
  ),
});

export type RecordedSettings = z.infer<typeof recordedSettingsSchema>;
