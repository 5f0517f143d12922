import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { type Palette, paletteById, palettes } from "../../core/image/palettes";
import { useActiveId } from "../sources/store";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";
import { updateView, useWorkspace } from "../workspace/store";
import { paletteGradient } from "./palette-gradient";
import "./image.css";

function Swatch({ palette }: { palette: Palette }): ReactElement {
  return <span className="palette-swatch" style={{ background: paletteGradient(palette, "to right") }} />;
}

export function PaletteMenu(): ReactElement {
  const source = useActiveId();
  const chosen = paletteById(useWorkspace(source, ({ view }) => view.palette));
  const item = (palette: Palette): ReactElement => (
    <MenuItem
      key={palette.id}
      chosen={palette === chosen}
      onSelect={() => updateView(source!, { palette: palette.id })}
    >
      <Swatch palette={palette} />
      {palette.label}
    </MenuItem>
  );
  return (
    <Menu
      trigger={
        <Button look="quiet" className="palette-menu" aria-label={`Palette: ${chosen.label}`} disabled={!source}>
          <Swatch palette={chosen} />
          <span className="grow truncate">{chosen.label}</span>
          <ChevronDown className="soft" />
        </Button>
      }
    >
      {palettes.filter(({ uniform }) => !uniform).map(item)}
      <MenuSeparator />
      <MenuLabel>Perceptually uniform</MenuLabel>
      {palettes.filter(({ uniform }) => uniform).map(item)}
    </Menu>
  );
}
