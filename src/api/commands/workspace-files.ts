import type { Workspace } from "../../core/workspace";
import { pathSchema } from "../schemas/source-address";
import { confirmed, source, takes } from "./command";

export const workspaceFileCommands = {
  /** Checks a workspace file and gives what it holds. `workspace.update` puts that to use. */
  "workspace.read": takes({ path: pathSchema }).gives<Workspace>(),
  /** An existing file is replaced only if `confirmed`. */
  "workspace.save": takes({ source, path: pathSchema, confirmed }).gives<{ path: string }>(),
};
