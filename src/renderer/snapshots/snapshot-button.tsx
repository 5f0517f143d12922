import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { ActionButton, ActionItem } from "../actions/action-button";
import { updatePreferences, usePreferences } from "../preferences/store";
import { useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";
import { saveSnapshotAs, takeSnapshot } from "./snapshot-actions";

const SEQUENCE_ENDINGS = [".seq", ".mcap"];

export function SnapshotButton(): ReactElement {
  const formats = useSources(({ catalog }) => catalog?.exportFormats) ?? [];
  const chosen = usePreferences(({ snapshotFormat }) => snapshotFormat);
  return (
    <div className="split-button">
      <ActionButton action={takeSnapshot} text="Snapshot" />
      <Menu align="end" trigger={<Button look="quiet" icon={ChevronDown} aria-label="Snapshot options" />}>
        <MenuLabel>Snapshot format</MenuLabel>
        {formats
          .filter(({ ending }) => !SEQUENCE_ENDINGS.includes(ending))
          .map(({ ending, label }) => (
            <MenuItem
              key={ending}
              chosen={ending === chosen}
              onSelect={() => updatePreferences({ snapshotFormat: ending })}
            >
              <span className="grow">{label}</span>
              <span className="hint">{ending}</span>
            </MenuItem>
          ))}
        <MenuSeparator />
        <ActionItem action={saveSnapshotAs} />
      </Menu>
    </div>
  );
}
