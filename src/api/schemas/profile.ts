import { z } from "zod";
import type { Profile } from "../../core/profiles/profile";

export const MAX_PROFILE_ENTRIES = 2000;

export const profileSchema: z.ZodType<Profile, Profile> = z.strictObject({
  name: z.string().max(1000),
  family: z.string().max(200),
  model: z.string().max(200).optional(),
  entries: z
    .array(z.strictObject({ id: z.string().max(200), value: z.unknown(), line: z.int().optional() }))
    .max(MAX_PROFILE_ENTRIES),
});
