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

/** This window's changes that the engine has yet to confirm lie on top, since the engine will apply them last. */
function show(source: string): void {
  const known = accepted.get(source);
  const { inFlight, unsent } = pending.get(source) ?? {};
  if (known) useWorkspaces.setState({ [source]: { ...known.workspace, ...inFlight, ...unsent } });
}

engine.on("workspace", ({ source, workspace, revision }) => {
  accepted.set(source, { workspace, revision });
  show(source);
});

onSourceClosed((source) => {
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

/** Cannot be undone. For what can, see `editWorkspace`. */
export function updateWorkspace(source: string, changes: Partial<Workspace>): void {
  useWorkspaces.setState({ [source]: { ...workspaceOf(source), ...changes } });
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
    try {
      const { revision } = await engine.call("workspace.update", { source, changes });
      const known = accepted.get(source);
      // A later revision, from another client's change, has this one in it already or has replaced it.
      isAsShown = known !== undefined && known.revision < revision;
      if (isAsShown) accepted.set(source, { workspace: { ...known!.workspace, ...changes }, revision });
    } catch (error) {
      toast({ level: "error", message: messageOf(error) });
    }
    pending.set(source, { ...pending.get(source)!, inFlight: {} });
    if (!isAsShown) show(source);
  }
  pending.delete(source);
}
