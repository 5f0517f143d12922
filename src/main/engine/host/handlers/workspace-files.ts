import type { workspaceFileCommands } from "../../../../api/commands/workspace-files";
import { writeAtomically } from "../../../files/write-atomically";
import { formatStored } from "../../storage/stored-format";
import { readWorkspaceFile, workspaceFormat } from "../../storage/workspace-format";
import type { Handlers } from "./handler";

export const workspaceFileHandlers: Handlers<keyof typeof workspaceFileCommands> = {
  "workspace.read": async ({ path }, { access }) => readWorkspaceFile(await access.forReading(path)),
  "workspace.save": async ({ source, path: named, confirmed }, { engine, access }) => {
    const text = formatStored(workspaceFormat, engine.sources.get(source).workspace);
    const path = await access.forWriting(named);
    await writeAtomically(path, { overwrite: confirmed === true }, text);
    return { path };
  },
};
