import type { Workspace } from "../../core/workspace";
import { confirmed, readablePath, source, takes, writablePath } from "./command";

export const workspaceFileCommands = {
  /** Checks a workspace file and gives what it holds. `workspace.update` puts that to use. */
  "workspace.read": takes({ path: readablePath() }).gives<Workspace>(),
  /** An existing file is replaced only if `confirmed`. */
  "workspace.save": takes({ source, path: writablePath(), confirmed }).gives<{ path: string }>(),
};
