import type { Command } from "commander";
import type { Workspace } from "../../core/workspace";

export interface WorkspaceFlag {
  workspace?: Workspace;
}

/** The file is read before the command runs, so that a bad one is refused once and before any camera is opened. */
export function withWorkspaceOption(command: Command, help: string): Command {
  return command.option("--workspace <file>", help).hook("preAction", async () => {
    const path: string | undefined = command.getOptionValue("workspace");
    if (path === undefined) return;
    const { readWorkspaceFile } = await import("../engine/storage/workspace-format");
    command.setOptionValue("workspace", await readWorkspaceFile(path));
  });
}
