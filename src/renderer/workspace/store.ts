import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { messageOf } from "../../core/errors";
import type { View } from "../../core/image/view";
import { emptyWorkspace, type Workspace } from "../../core/workspace";
import { engine } from "../engine/engine";
import { toast } from "../ui/toasts";

/** By source id. The engine owns them: a change shows here at once, and is taken back if the engine refuses it. */
export const useWorkspaces = create<Record<string, Workspace>>(() => ({}));

const accepted = new Map<string, Workspace>();
/** Has an entry while a change is on its way, so that a drag sends no faster than the engine answers. */
const unsent = new Map<string, Partial<Workspace>>();

engine.on("workspace", ({ source, workspace }) => {
  accepted.set(source, workspace);
  useWorkspaces.setState({ [source]: { ...workspace, ...unsent.get(source) } });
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
  const sending = unsent.has(source);
  unsent.set(source, { ...unsent.get(source), ...changes });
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
  for (let changes = unsent.get(source)!; Object.keys(changes).length > 0; changes = unsent.get(source)!) {
    unsent.set(source, {});
    try {
      await engine.call("workspace.update", { source, changes });
      accepted.set(source, { ...(accepted.get(source) ?? emptyWorkspace), ...changes });
    } catch (error) {
      toast({ level: "error", message: messageOf(error) });
      useWorkspaces.setState({ [source]: { ...(accepted.get(source) ?? emptyWorkspace), ...unsent.get(source) } });
    }
  }
  unsent.delete(source);
}
