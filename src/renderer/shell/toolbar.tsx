import { Menu as MenuIcon } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import type { PaneName } from "../../core/window-layout";
import { actionGroups } from "../actions/action";
import { ActionButton, ActionItem } from "../actions/action-button";
import { UnitSwitch } from "../preferences/unit-switch";
import { Button } from "../ui/button";
import { each } from "../ui/each";
import { Menu, MenuSeparator, Submenu } from "../ui/menu";
import { actions } from "./actions";
import { useLayout } from "./layout-store";
import { paneActions } from "./pane-actions";
import { captureButtons, toolbarGroups } from "./slots";

export function Toolbar(): ReactElement {
  const layout = useLayout();
  return (
    <header className="toolbar">
      <h1 className="visually-hidden">Graybody</h1>
      <MainMenu />
      {[...toolbarGroups.entries()].map(([place, group]) => (
        <Fragment key={place}>
          {place > 0 && <span className="toolbar-line" />}
          {each(group, {})}
        </Fragment>
      ))}
      <span className="grow" />
      {each(captureButtons, {})}
      <span className="toolbar-line" />
      <div>
        <UnitSwitch />
      </div>
      <span className="toolbar-line" />
      {Object.entries(paneActions).map(([pane, action]) => (
        <span key={pane} className="pane-toggle">
          <ActionButton action={action} pressed={layout[pane as PaneName].open} />
        </span>
      ))}
    </header>
  );
}

/** The file actions, and a submenu for each other group. */
function MainMenu(): ReactElement {
  const itemsOf = (name: string): ReactElement[] =>
    actions
      .filter(({ group, unlisted }) => group === name && !unlisted)
      .map((action) => <ActionItem key={action.id} action={action} />);
  const [first, ...others] = actionGroups;
  return (
    <Menu trigger={<Button look="quiet" className="icon-button" icon={MenuIcon} aria-label="Menu" />}>
      {itemsOf(first)}
      <MenuSeparator />
      {others
        .filter((name) => itemsOf(name).length > 0)
        .map((name) => (
          <Submenu key={name} label={name}>
            {itemsOf(name)}
          </Submenu>
        ))}
    </Menu>
  );
}
