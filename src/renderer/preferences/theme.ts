import { create } from "zustand";
import { usePreferences } from "./store";

const systemIsLight = matchMedia("(prefers-color-scheme: light)");

/** The theme in force. By the time it changes, the page's colours have. */
export const useTheme = create<"dark" | "light">(() => "dark");

function applyTheme(): void {
  const chosen = usePreferences.getState().theme;
  const theme = chosen === "system" ? (systemIsLight.matches ? "light" : "dark") : chosen;
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

usePreferences.subscribe(applyTheme);
systemIsLight.addEventListener("change", applyTheme);
