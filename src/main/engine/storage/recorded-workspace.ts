import { InputError } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";

/** The workspace that a recording was made with, and for any other source the empty one. Warns of a bad one. */
export async function recordedWorkspace({ embedded, warnings }: Source): Promise<Workspace> {
  const members = embedded?.workspace;
  if (members === undefined) return emptyWorkspace;
  return checked(members, warnings, "The recording's workspace", "emissivity and regions");
}

/** The same, but also a snapshot's regions and view. Scripts get those only where they change no verdict. */
export async function savedWorkspace(source: Source): Promise<Workspace> {
  const members = snapshotMembers(source);
  return members ? checkedSnapshot(members, source) : recordedWorkspace(source);
}

/** A snapshot's regions and differences alone. Where it has none, no schema is loaded. */
export async function snapshotRegions(source: Source): Promise<Pick<Workspace, "regions" | "differences"> | undefined> {
  const members = snapshotMembers(source);
  if (!members?.regions && !members?.differences) return undefined;
  const { regions, differences } = await checkedSnapshot(members, source);
  return { regions, differences };
}

type Members = Partial<Record<keyof Workspace, unknown>>;

function snapshotMembers({ embedded }: Source): Members | undefined {
  return embedded?.workspace === undefined ? (embedded?.snapshotWorkspace as Members | undefined) : undefined;
}

/** Takes only what a snapshot stores, so that a file cannot bring alarms or have its parameters applied twice. */
function checkedSnapshot(members: Members, { warnings }: Source): Promise<Workspace> {
  const { regions, differences, view, tolerances, horizontalFovDeg } = members;
  const stored = { regions, differences, view, tolerances, horizontalFovDeg };
  return checked(stored, warnings, "The snapshot's workspace", "regions and view");
}

async function checked(members: unknown, warnings: string[], name: string, lost: string): Promise<Workspace> {
  const [{ parseStored }, { workspaceFormat }] = await Promise.all([
    import("./stored-format"),
    import("./workspace-format"),
  ]);
  // Members from a later Graybody must not cost the parameters, on which the temperatures depend.
  const known = Object.entries({ ...(members as object) }).filter(([member]) => Object.hasOwn(emptyWorkspace, member));
  try {
    const json = JSON.stringify({ format: "graybody-workspace", version: 1, ...Object.fromEntries(known) });
    return parseStored(workspaceFormat, json, name);
  } catch (error) {
    // JSON that is nested too deeply can be parsed, but not written again.
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    const cause = error instanceof InputError ? error.message : `${name} is damaged.`;
    const warning = `${cause} Its ${lost} were left out: set them again.`;
    if (!warnings.includes(warning)) warnings.push(warning);
    return emptyWorkspace;
  }
}
