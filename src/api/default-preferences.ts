import type { Preferences } from "./schemas/preferences";

export const defaultPreferences: Preferences = {
  unit: "C",
  theme: "dark",
  snapshotFormat: ".jpg",
  palettes: [],
  recentSources: [],
};
