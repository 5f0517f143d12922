import { Fragment, type ReactElement } from "react";
import { Dialog } from "../ui/dialog";
import { Keys } from "../ui/keys";
import { type Action, actionGroups } from "./action";
import "./shortcuts-dialog.css";

export function ShortcutsDialog({ actions, onClose }: { actions: readonly Action[]; onClose(): void }): ReactElement {
  const groups = actionGroups
    .map((name) => ({ name, members: actions.filter(({ group, keys }) => group === name && keys) }))
    .filter(({ members }) => members.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" width={900} onClose={onClose}>
      <div className="shortcut-groups">
        {groups.map(({ name, members }) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl className="facts">
              {members.map(({ id, label, keys }) => (
                <Fragment key={id}>
                  <dt>{label.replace("…", "")}</dt>
                  <dd>
                    <Keys keys={keys![0]!} />
                  </dd>
                </Fragment>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
