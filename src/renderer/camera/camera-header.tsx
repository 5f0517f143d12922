import { Ellipsis, ListFilter, Redo2, RefreshCw, Search, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { ActionItem } from "../actions/action-button";
import { profileActions } from "../profiles/profile-actions";
import { Button, IconButton } from "../ui/button";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu";
import { Segmented } from "../ui/segmented";
import { TextField } from "../ui/text-field";
import { readingQueue } from "./reading-queue";
import { stepLabel, stepSettings } from "./step-settings";
import { updateCamera, useCamera } from "./store";

const VIEWS = [
  { value: "settings", label: "Settings" },
  { value: "registers", label: "Registers" },
  { value: "console", label: "Console" },
] as const;

export function CameraHeader({ source }: { source: string }): ReactElement {
  const { view, search, registerSearch, onlyChanged, live, undo, redo } = useCamera(
    source,
    ({ readings, pending, refusals, ...rest }) => rest,
  );
  return (
    <div className="camera-header stack">
      <div className="row">
        <Segmented label="View" value={view} options={VIEWS} onChange={(view) => updateCamera(source, { view })} />
        <IconButton icon={RefreshCw} label="Read again" onClick={() => readingQueue(source).refresh()} />
        <Menu
          align="end"
          trigger={<Button look="quiet" className="icon-button" icon={Ellipsis} aria-label="Profiles and more" />}
        >
          {profileActions.map((action) => (
            <ActionItem key={action.id} action={action} />
          ))}
          <MenuSeparator />
          <MenuItem chosen={live} onSelect={() => updateCamera(source, { live: !live })}>
            Read again every second
          </MenuItem>
        </Menu>
      </div>
      {view === "registers" && (
        <div className="row">
          <TextField
            label="Search registers"
            placeholder="Name, address or field"
            icon={Search}
            value={registerSearch}
            onChange={(text) => updateCamera(source, { registerSearch: text })}
          />
        </div>
      )}
      {view === "settings" && (
        <div className="row">
          <TextField
            label="Search settings"
            placeholder="Search settings"
            icon={Search}
            value={search}
            onChange={(text) => updateCamera(source, { search: text })}
          />
          <IconButton
            icon={ListFilter}
            label="Only what differs from its default"
            pressed={onlyChanged}
            onClick={() => updateCamera(source, { onlyChanged: !onlyChanged })}
          />
          <IconButton
            icon={Undo2}
            repeats
            label={stepLabel(source, "undo")}
            disabled={undo.length === 0}
            onClick={() => stepSettings(source, "undo")}
          />
          <IconButton
            icon={Redo2}
            repeats
            label={stepLabel(source, "redo")}
            disabled={redo.length === 0}
            onClick={() => stepSettings(source, "redo")}
          />
        </div>
      )}
    </div>
  );
}
