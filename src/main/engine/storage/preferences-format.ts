import { defaultPreferences } from "../../../api/default-preferences";
import { type Preferences, preferencesSchema } from "../../../api/schemas/preferences";
import type { StoredFormat } from "./stored-format";

export const preferencesFormat: StoredFormat<Preferences> = {
  noun: "preferences",
  version: 1,
  schema: preferencesSchema,
  upgrade: (members) => ({ ...defaultPreferences, ...members }),
};
