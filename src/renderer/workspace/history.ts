import type { Workspace } from "../../core/workspace";
import { onSourceClosed } from "../sources/store";
import { currentGesture } from "../ui/gestures";
import { changedKeys, describeChange } from "./describe-change";
import { onWorkspaceChange, updateWorkspace } from "./store";

export type Direction = "undo" | "redo";

interface Step {
  /** The members that changed. */
  before: Partial<Workspace>;
  after: Partial<Workspace>;
  gesture?: unknown;
}

const MAX_STEPS = 200;
const histories = new Map<string, Record<Direction, Step[]>>();
/** The source whose history is being stepped through, which is no new change. */
let stepping: string | undefined;
let givenGesture: unknown;

onSourceClosed((source) => histories.delete(source));

function historyOf(source: string): Record<Direction, Step[]> {
  if (!histories.has(source)) histories.set(source, { undo: [], redo: [] });
  return histories.get(source)!;
}

// Every change passes here, whoever made it, so that Undo cannot skip one.
onWorkspaceChange(({ source, before, after, cause }) => {
  const keys = changedKeys(before, after);
  // Showing a panel is looking, not editing.
  if (source === stepping || keys.every((key) => key === "layout")) return;
  const { undo, redo } = historyOf(source);
  const last = undo.at(-1);
  // Until the user has done something, what the engine sends is the state to begin from.
  if (cause !== "edit" && !last) {
    redo.length = 0;
    return;
  }
  const members = (workspace: Workspace): Partial<Workspace> =>
    Object.fromEntries(keys.map((key) => [key, workspace[key]]));
  if (cause === "edit") currentGesture().hasStep = true;
  const gesture = cause === "edit" ? (givenGesture ?? currentGesture()) : undefined;
  if (last && (cause === "refusal" || (gesture !== undefined && last.gesture === gesture))) {
    last.before = { ...members(before), ...last.before };
    last.after = { ...last.after, ...members(after) };
    if (changedKeys(last.before, last.after).length === 0) undo.pop();
  } else if (undo.push({ before: members(before), after: members(after), gesture }) > MAX_STEPS) undo.shift();
  redo.length = 0;
});

/** As `updateWorkspace`. Edits in a row with the same `gesture` undo as one, even across several presses. */
export function editWorkspace(source: string, changes: Partial<Workspace>, gesture?: unknown): void {
  givenGesture = gesture;
  updateWorkspace(source, changes);
  givenGesture = undefined;
}

export function stepHistory(source: string, direction: Direction): void {
  const history = historyOf(source);
  const step = history[direction].pop();
  if (!step) return;
  history[direction === "undo" ? "redo" : "undo"].push({ before: step.before, after: step.after });
  stepping = source;
  updateWorkspace(source, direction === "undo" ? step.before : step.after);
  stepping = undefined;
}

/** What the next step that way takes back or does again: "Delete Spot 1". Undefined if there is none. */
export function nextStepName(source: string, direction: Direction): string | undefined {
  const step = historyOf(source)[direction].at(-1);
  return step && describeChange(step.before, step.after);
}
