import type { Workspace } from "../../core/workspace";
import { onSourceClosed } from "../sources/store";
import { updateWorkspace, workspaceOf } from "./store";

interface Step {
  /** The members as they were. */
  changes: Partial<Workspace>;
  gesture?: unknown;
}

const MAX_STEPS = 200;
const histories = new Map<string, { undo: Step[]; redo: Step[] }>();

onSourceClosed((source) => histories.delete(source));

function historyOf(source: string): { undo: Step[]; redo: Step[] } {
  if (!histories.has(source)) histories.set(source, { undo: [], redo: [] });
  return histories.get(source)!;
}

function current(source: string, members: Partial<Workspace>): Partial<Workspace> {
  const workspace = workspaceOf(source);
  return Object.fromEntries(Object.keys(members).map((key) => [key, workspace[key as keyof Workspace]]));
}

/** A change that can be undone. Edits in a row with the same `gesture`, such as one drag's first event, undo as one. */
export function editWorkspace(source: string, changes: Partial<Workspace>, gesture?: unknown): void {
  const { undo, redo } = historyOf(source);
  const last = undo.at(-1);
  const before = current(source, changes);
  if (last && gesture !== undefined && last.gesture === gesture) last.changes = { ...before, ...last.changes };
  else if (undo.push({ changes: before, gesture }) > MAX_STEPS) undo.shift();
  redo.length = 0;
  updateWorkspace(source, changes);
}

export function stepHistory(source: string, direction: "undo" | "redo"): void {
  const history = historyOf(source);
  const step = history[direction].pop();
  if (!step) return;
  history[direction === "undo" ? "redo" : "undo"].push({ changes: current(source, step.changes) });
  updateWorkspace(source, step.changes);
}

export function canStep(source: string, direction: "undo" | "redo"): boolean {
  return historyOf(source)[direction].length > 0;
}
