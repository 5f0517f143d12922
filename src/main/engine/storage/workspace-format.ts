import { basename } from "node:path";
import { workspaceSchema } from "../../../api/schemas/workspace";
import { withColours } from "../../../core/measure/region-colours";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import { printable } from "../../files/file-faults";
import { decodeText } from "../../files/text/text-encoding";
import { readSmallFile } from "./read-small-file";
import { parseStored, type StoredFormat } from "./stored-format";

/** A file that the user named. It is theirs, so one that is damaged is refused and left where it is. */
export async function readWorkspaceFile(path: string): Promise<Workspace> {
  const workspace = parseStored(workspaceFormat, decodeText(await readSmallFile(path)), printable(basename(path)));
  return { ...workspace, regions: withColours(workspace.regions) };
}

/** A member that is left out has its default, so that a file can be written by hand. */
export const workspaceFormat: StoredFormat<Workspace> = {
  noun: "workspace",
  version: 1,
  schema: workspaceSchema,
  upgrade: (members) => withDefaults(members, emptyWorkspace),
};

/** At every depth. What should be an object but is none stays, for the schema to refuse. */
function withDefaults(given: unknown, defaults: unknown): unknown {
  if (given === undefined) return defaults;
  if (!isObject(given) || !isObject(defaults)) return given;
  const filled = Object.entries(defaults).map(([name, member]) => [name, withDefaults(given[name], member)]);
  return { ...given, ...Object.fromEntries(filled) };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
