import { basename } from "node:path";
import type { Workspace } from "../../../core/workspace";
import { printable } from "../../files/file-faults";
import { decodeText } from "../../files/text/text-encoding";
import { readSmallFile } from "./read-small-file";
import { parseStored } from "./stored-format";
import { workspaceFormat } from "./workspace-format";

/** A file that the user named. It is theirs, so one that is damaged is refused and left where it is. */
export async function readWorkspaceFile(path: string): Promise<Workspace> {
  return parseStored(workspaceFormat, decodeText(await readSmallFile(path)), printable(basename(path)));
}
