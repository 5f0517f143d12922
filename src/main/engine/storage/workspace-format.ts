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
    view: { ...emptyWorkspace.view, ...(members.view as object) },
    recording: { ...emptyWorkspace.recording, ...(members.recording as object) },
    trend: { ...emptyWorkspace.trend, ...(members.trend as object) },
  }),
};
