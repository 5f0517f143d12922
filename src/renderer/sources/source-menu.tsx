import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import type { ListedCamera } from "../../api/catalog";
import { ActionButton, ActionItem } from "../actions/action-button";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";
import { openSource } from "./open-source";
import { closeActiveSource, connectCamera, openFile, runFfc } from "./source-actions";
import { kindIcons, sourceName } from "./source-name";
import { useActiveId, useSource, useSources } from "./store";
import "./sources.css";

export function SourceMenu(): ReactElement {
  const catalog = useSources((store) => store.catalog);
  const active = useSource(useActiveId(), (state) => ({
    name: sourceName(state),
    kind: state.kind,
    spec: state.address.spec,
  }));
  const item = ({ spec, label }: ListedCamera): ReactElement => (
    <MenuItem key={spec} chosen={spec === active?.spec} onSelect={() => openSource({ spec }, { name: label })}>
      {label}
    </MenuItem>
  );
  const name = active?.name ?? "No source";
  return (
    <>
      <Menu
        trigger={
          <Button className="source-menu" icon={active && kindIcons[active.kind]} aria-label={`Source: ${name}`}>
            <span className="grow truncate">{name}</span>
            <ChevronDown />
          </Button>
        }
      >
        {catalog?.cameras.map(item)}
        <ActionItem action={connectCamera} />
        <ActionItem action={openFile} />
        <ActionItem action={closeActiveSource} />
        <MenuSeparator />
        <MenuLabel>Simulated</MenuLabel>
        {catalog?.simulated.map(item)}
      </Menu>
      <ActionButton action={runFfc} text="FFC" />
    </>
  );
}
