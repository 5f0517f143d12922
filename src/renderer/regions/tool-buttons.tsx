import type { ReactElement } from "react";
import { ActionButton } from "../actions/action-button";
import { toolActions } from "./region-actions";
import { useTool } from "./tools";
import "./regions.css";

export function ToolButtons(): ReactElement {
  const chosen = useTool(({ tool }) => tool);
  return (
    <fieldset className="region-tools" aria-label="Tools">
      {toolActions.map(([tool, action]) => (
        <ActionButton key={tool} action={action} pressed={tool === chosen} />
      ))}
    </fieldset>
  );
}
