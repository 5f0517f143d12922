import { workspaceSchema } from "../../../api/schemas/workspace";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import type { StoredFormat } from "./stored-format";

/** A member that is left out has its default, so that a file can be written by hand. */
export const workspaceFormat: StoredFormat<Workspace> = {
  noun: "workspace",
  version: 1,
  schema: workspaceSchema,
  upgrade: (members) => ({
    ...emptyWorkspace,
    ...members,
    view: viewWithDefaults({ ...(members.view as object) }),
    filters: { ...emptyWorkspace.filters, ...(members.filters as object) },
  }),
};

function viewWithDefaults(members: Record<string, unknown>): unknown {
  const { view } = emptyWorkspace;
  return { ...view, ...members, contrast: { ...view.contrast, ...(members.contrast as object) } };
}
