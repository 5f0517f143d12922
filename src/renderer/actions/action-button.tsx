import type { ReactElement } from "react";
import { activeSource, useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { MenuItem } from "../ui/menu";
import { Tooltip } from "../ui/tooltip";
import { type Action, isEnabled, runAction } from "./action";

interface ActionButtonProps {
  action: Action;
  /** Shown beside the icon. The action's label is then its tooltip. */
  text?: string;
  pressed?: boolean;
}

export function ActionButton({ action, text, pressed }: ActionButtonProps): ReactElement {
  const { icon, label, keys } = action;
  const shared = {
    disabled: !useSources(() => isEnabled(action)),
    repeats: action.repeats,
    onClick: () => runAction(action),
  };
  if (!text) return <IconButton icon={icon!} label={label} keys={keys?.[0]} pressed={pressed} {...shared} />;
  return (
    <Tooltip text={label} keys={keys?.[0]}>
      <Button look="quiet" icon={icon} aria-pressed={pressed} {...shared}>
        {text}
      </Button>
    </Tooltip>
  );
}

export function ActionItem({ action }: { action: Action }): ReactElement {
  const enabled = useSources(() => isEnabled(action));
  const subject = useSources(() => action.subject?.(activeSource()));
  return (
    <MenuItem icon={action.icon} keys={action.keys?.[0]} disabled={!enabled} onSelect={() => runAction(action)}>
      {subject ? `${action.label}: ${subject}` : action.label}
    </MenuItem>
  );
}
