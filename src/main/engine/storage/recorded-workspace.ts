import { InputError } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";

/** The workspace that a recording was made with, and for any other source the empty one. Warns of a bad one. */
export async function recordedWorkspace({ embedded, warnings }: Source): Promise<Workspace> {
  const members = embedded?.workspace;
  if (members === undefined) return emptyWorkspace;
  const [{ parseStored }, { workspaceFormat }] = await Promise.all([
    import("./stored-format"),
    import("./workspace-format"),
  ]);
  // Members from a later Graybody must not cost the parameters, on which the temperatures depend.
  const known = Object.entries({ ...(members as object) }).filter(([name]) => Object.hasOwn(emptyWorkspace, name));
  const json = JSON.stringify({ format: "graybody-workspace", version: 1, ...Object.fromEntries(known) });
  try {
    return parseStored(workspaceFormat, json, "The recording's workspace");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const warning = `${error.message} Its emissivity and regions were left out: set them again.`;
    if (!warnings.includes(warning)) warnings.push(warning);
    return emptyWorkspace;
  }
}
