import { create } from "zustand";
import { defaultPreferences } from "../../api/default-preferences";
import type { Preferences } from "../../api/schemas/preferences";
import type { TemperatureUnit } from "../../core/units";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";

export const usePreferences = create<Preferences>(() => defaultPreferences);

engine.on("preferences", (preferences) => usePreferences.setState(preferences));

export function updatePreferences(changes: Partial<Preferences>): void {
  usePreferences.setState(changes);
  void attempt(engine.call("preferences.update", { changes }));
}

export function useUnit(): TemperatureUnit {
  return usePreferences(({ unit }) => unit);
}
