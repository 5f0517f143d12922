import { SwatchBook } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { materials } from "../../core/radiometry/materials";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";

export function MaterialMenu({ onChoose }: { onChoose(emissivity: number): void }): ReactElement {
  return (
    <Menu
      align="end"
      trigger={<Button className="icon-button" icon={SwatchBook} aria-label="Materials" title="Materials" />}
    >
      <MenuLabel>Typical values for 8 to 14 µm. Metals vary widely.</MenuLabel>
      {Object.entries(materials).map(([group, members]) => (
        <Fragment key={group}>
          <MenuSeparator />
          <MenuLabel>{group}</MenuLabel>
          {Object.entries(members).map(([name, emissivity]) => (
            <MenuItem key={name} onSelect={() => onChoose(emissivity)}>
              <span className="grow">{name}</span> <span className="soft">{emissivity.toFixed(2)}</span>
            </MenuItem>
          ))}
        </Fragment>
      ))}
    </Menu>
  );
}
