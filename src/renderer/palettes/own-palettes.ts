import { InputError } from "../../core/errors";
import { palettes as builtInPalettes, MAX_USER_PALETTES, type UserPalette } from "../../core/image/palettes";
import { defaultView } from "../../core/image/view";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { updatePreferences, usePreferences } from "../preferences/store";
import { newId } from "../regions/edit-regions";
import { useSources } from "../sources/store";
import { updateView, workspaceOf } from "../workspace/store";
import { choosePalette } from "./palette-in-use";

/** Workspaces hold copies, and those that are open follow a change. Without a replacement they get the default. */
function replaceCopies(id: string, replacement?: UserPalette): void {
  for (const { id: source } of useSources.getState().sources) {
    for (const member of ["palette", "differencePalette"] as const) {
      const choice = workspaceOf(source).view[member];
      if (typeof choice !== "string" && choice.id === id)
        updateView(source, { [member]: replacement ?? defaultView[member] });
    }
  }
}

/** Whether the menu lists another palette under its name. */
export function isNameTaken({ id, label }: Pick<UserPalette, "id" | "label">): boolean {
  const all = [...builtInPalettes, ...usePreferences.getState().palettes];
  return all.some((other) => other.id !== id && other.label.toLowerCase() === label.toLowerCase());
}

/** Adds it or replaces the one with its id, and shows the source in it. */
export function savePalette(source: string, palette: UserPalette): void {
  const { palettes } = usePreferences.getState();
  const known = palettes.some(({ id }) => id === palette.id);
  if (!known && palettes.length >= MAX_USER_PALETTES) {
    throw new InputError(`You have ${MAX_USER_PALETTES} palettes, the limit. Delete one first.`);
  }
  updatePreferences({
    palettes: known ? palettes.map((each) => (each.id === palette.id ? palette : each)) : [...palettes, palette],
  });
  replaceCopies(palette.id, palette);
  choosePalette(source, palette);
}

export function deletePalette(id: string): void {
  updatePreferences({ palettes: usePreferences.getState().palettes.filter((each) => each.id !== id) });
  replaceCopies(id);
}

/** Asks for a palette file. Undefined if the user cancels. */
export async function readChosenPalette(): Promise<UserPalette | undefined> {
  const path = await host.chooseToOpen("any-file");
  return path === undefined ? undefined : { id: newId(), ...(await engine.call("palette.read", { path })) };
}
