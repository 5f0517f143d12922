import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { messageOf } from "../../core/errors";
import type { View } from "../../core/image/view";
import { emptyWorkspace, type Workspace } from "../../core/workspace";
import { engine } from "../engine/engine";
import { onSourceClosed } from "../sources/store";
import { toast } from "../ui/toasts";

/** By source id. The engine owns them: a change shows here at once, and is taken back if the engine refuses it. */
export const useWorkspaces = create<Record<string, Workspace>>(() => ({}));

/** As the engine has them, as far as this window knows. */
const accepted = new Map<string, { workspace: Workspace; revision: number }>();
/** Has an entry while a change is on its way, so that a drag sends no faster than the engine answers. */
const pending = new Map<string, { inFlight: Partial<Workspace>; unsent: Partial<Workspace> }>();
const closed = new Set<string>();

export interface WorkspaceChange {
  source: string;
  before: Workspace;
  after: Workspace;
  /** Made in this window, made by the engine or another client, or taken back since the engine refused it. */
  cause: "edit" | "engine" | "refusal";
}

const listeners: ((change: WorkspaceChange) => void)[] = [];

export function onWorkspaceChange(listener: (change: WorkspaceChange) => void): void {
  listeners.push(listener);
}

function replace(source: string, after: Workspace, cause: WorkspaceChange["cause"]): void {
  const before = useWorkspaces.getState()[source];
  if (before) for (const listener of listeners) listener({ source, before, after, cause });
  useWorkspaces.setState({ [source]: after });
}

/** This window's changes that the engine has yet to confirm lie on top, since the engine will apply them last. */
function show(source: string, cause: WorkspaceChange["cause"]): void {
  const known = accepted.get(source);
  const { inFlight, unsent } = pending.get(source) ?? {};
  if (known) replace(source, { ...known.workspace, ...inFlight, ...unsent }, cause);
}

engine.on("workspace", ({ source, workspace, revision }) => {
  closed.delete(source);
  accepted.set(source, { workspace, revision });
  show(source, "engine");
});

onSourceClosed((source) => {
  closed.add(source);
  accepted.delete(source);
  useWorkspaces.setState(({ [source]: _closed, ...open }) => open, true);
});

export function workspaceOf(source: string): Workspace {
  return useWorkspaces.getState()[source] ?? emptyWorkspace;
}

/** Part of a source's workspace, compared shallowly. */
export function useWorkspace<Part>(source: string | undefined, select: (workspace: Workspace) => Part): Part {
  return useWorkspaces(useShallow((all) => select(all[source ?? ""] ?? emptyWorkspace)));
}

/** Can be undone. What one press, drag or held key changes is one step. */
export function updateWorkspace(source: string, changes: Partial<Workspace>): void {
  // A field commits as it goes, which may be because its source has closed.
  if (closed.has(source)) return;
  replace(source, { ...workspaceOf(source), ...changes }, "edit");
  const sending = pending.get(source);
  pending.set(source, { inFlight: {}, ...sending, unsent: { ...sending?.unsent, ...changes } });
  if (!sending) sent = Promise.all([sent, send(source)]).then(() => undefined);
}

export function updateView(source: string, changes: Partial<View>): void {
  updateWorkspace(source, { view: { ...workspaceOf(source).view, ...changes } });
}

let sent: Promise<void> = Promise.resolve();

/** Resolves once the engine has every change so far. Wait for it before a command that uses the workspace. */
export function workspacesSent(): Promise<void> {
  return sent;
}

async function send(source: string): Promise<void> {
  for (
    let changes = pending.get(source)!.unsent;
    Object.keys(changes).length > 0;
    changes = pending.get(source)!.unsent
  ) {
    pending.set(source, { inFlight: changes, unsent: {} });
    let isAsShown = false;
    let cause: WorkspaceChange["cause"] = "engine";
    try {
      const { revision } = await engine.call("workspace.update", { source, changes });
      const known = accepted.get(source);
      // A later revision, from another client's change, has this one in it already or has replaced it.
      isAsShown = known !== undefined && known.revision < revision;
      if (isAsShown) accepted.set(source, { workspace: { ...known!.workspace, ...changes }, revision });
    } catch (error) {
      cause = "refusal";
      toast({ level: "error", message: messageOf(error) });
    }
    pending.set(source, { ...pending.get(source)!, inFlight: {} });
    if (!isAsShown) show(source, cause);
  }
  pending.delete(source);
}
