import { z } from "zod";
import { temperatureUnits } from "../../core/units";
import { sourceAddressSchema } from "./source-address";

export const preferencesSchema = z.strictObject({
  unit: z.enum(temperatureUnits),
  theme: z.enum(["system", "dark", "light"]),
  /** The ending of one-key snapshots. */
  snapshotFormat: z.string().regex(/^\.[a-z0-9]{1,8}$/),
  /** Newest first. The first is opened at the start. */
  recentSources: z.array(sourceAddressSchema).max(50),
});

export type Preferences = z.infer<typeof preferencesSchema>;
