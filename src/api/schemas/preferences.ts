import { z } from "zod";
import { MAX_USER_PALETTES } from "../../core/image/palettes";
import { temperatureUnits } from "../../core/units";
import { userPaletteSchema } from "./palette";
import { sourceAddressSchema } from "./source-address";

export const preferencesSchema = z.strictObject({
  unit: z.enum(temperatureUnits),
  theme: z.enum(["system", "dark", "light"]),
  /** The ending of one-key snapshots. */
  snapshotFormat: z.string().regex(/^\.[a-z0-9]{1,8}$/),
  /** The user's own. */
  palettes: z.array(userPaletteSchema).max(MAX_USER_PALETTES),
  /** Newest first. The first is opened at the start. */
  recentSources: z.array(sourceAddressSchema).max(50),
});

export type Preferences = z.infer<typeof preferencesSchema>;
