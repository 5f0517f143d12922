import { ChevronDown, FileInput, Pencil, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { rgbOf } from "../../core/image/colour";
import { fewestStops } from "../../core/image/fewest-stops";
import { type Palette, palettes, type UserPalette } from "../../core/image/palettes";
import { limits } from "../../core/limits";
import { attempt } from "../engine/attempt";
import { invertPalette } from "../image/image-actions";
import { usePreferences } from "../preferences/store";
import { newId } from "../regions/edit-regions";
import { useActiveId } from "../sources/store";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";
import { openDialog } from "../ui/open-dialog";
import { useWorkspace } from "../workspace/store";
import { isNameTaken, readChosenPalette } from "./own-palettes";
import { PaletteEditor } from "./palette-editor";
import { paletteGradient } from "./palette-gradient";
import { choosePalette, isUserPalette, usePaletteInUse } from "./palette-in-use";
import "./palettes.css";

function copyOf({ label, stops, positions }: Palette): UserPalette {
  const id = newId();
  const named = (ending: string): string => `${label.slice(0, limits.nameLength - ending.length)}${ending}`;
  let name = named(" copy");
  for (let number = 2; isNameTaken({ id, label: name }); number++) name = named(` copy ${number}`);
  return {
    id,
    label: name,
    ...fewestStops({ colours: stops.map(rgbOf), positions, placed: positions !== undefined }),
  };
}

export function PaletteMenu(): ReactElement {
  const source = useActiveId();
  const chosen = usePaletteInUse(source);
  const inverted = useWorkspace(source, ({ view }) => view.inverted);
  const own = usePreferences((preferences) => preferences.palettes);
  const groups: [title: string, members: readonly Palette[]][] = [
    ["Thermography", palettes.filter(({ uniform, diverging }) => !uniform && !diverging)],
    ["Perceptually uniform", palettes.filter(({ uniform }) => uniform)],
    ["Diverging", palettes.filter(({ diverging }) => diverging)],
    ["Your own", own],
  ];
  const swatch = (palette: Palette): ReactElement => (
    <span className="palette-swatch" style={{ background: paletteGradient(palette, inverted) }} />
  );
  const edit = (palette: UserPalette | undefined): void =>
    palette && openDialog((close) => <PaletteEditor source={source!} palette={palette} onClose={close} />);
  return (
    <Menu
      trigger={
        <Button look="quiet" className="palette-menu" aria-label={`Palette: ${chosen.label}`} disabled={!source}>
          {swatch(chosen)}
          <span className="grow truncate">{chosen.label}</span>
          <ChevronDown className="soft" />
        </Button>
      }
    >
      <MenuItem icon={invertPalette.icon} keys={invertPalette.keys?.[0]} onSelect={() => invertPalette.run()}>
        {inverted ? "Stop inverting" : "Invert"}
      </MenuItem>
      {isUserPalette(chosen) && (
        <MenuItem icon={Pencil} onSelect={() => edit(chosen)}>
          Edit this palette…
        </MenuItem>
      )}
      <MenuItem icon={Plus} onSelect={() => edit(copyOf(chosen))}>
        New palette from this one…
      </MenuItem>
      <MenuItem icon={FileInput} onSelect={async () => edit(await attempt(readChosenPalette()))}>
        Import a palette…
      </MenuItem>
      <MenuSeparator />
      <div className="palette-groups">
        {groups.map(
          ([title, members]) =>
            members.length > 0 && (
              <div key={title}>
                <MenuLabel>{title}</MenuLabel>
                {members.map((palette) => (
                  <MenuItem
                    key={palette.id}
                    chosen={palette.id === chosen.id}
                    onSelect={() => choosePalette(source!, palette)}
                  >
                    {swatch(palette)}
                    <span className="truncate">{palette.label}</span>
                  </MenuItem>
                ))}
              </div>
            ),
        )}
      </div>
    </Menu>
  );
}
