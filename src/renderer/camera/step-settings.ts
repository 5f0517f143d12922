import type { ProfileStep } from "../../core/profiles/profile";
import { attempt, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { toast } from "../ui/toasts";
import { type Change, cameraOf, updateCamera } from "./store";
import { writeSetting } from "./write-setting";

type Direction = "undo" | "redo";

let stepping: Promise<void> = Promise.resolve();

/** Writes back the values from before the last change, or from before the last undo. */
export function stepSettings(source: string, direction: Direction): void {
  stepping = stepping.then(async () => {
    const change = cameraOf(source)[direction].at(-1);
    if (!change) {
      const detail = `Outside the Camera panel, this key is the workspace's.`;
      toast({ level: "info", topic: "history", message: `No camera setting to ${direction}.`, detail });
      return;
    }
    const message = `${direction === "undo" ? "Undone" : "Redone"} on the camera: ${changeName(source, direction)}`;
    updateCamera(source, { [direction]: cameraOf(source)[direction].slice(0, -1) });
    const restore = Object.keys(change).length === 1 ? restoreOne : restoreMany;
    const reverse = (await attempt(restore(source, change))) ?? {};
    const opposite = direction === "undo" ? "redo" : "undo";
    if (Object.keys(reverse).length === 0) return;
    updateCamera(source, { [opposite]: [...cameraOf(source)[opposite], reverse] });
    toast({ level: "info", topic: "history", message });
  });
}

/** "Undo Gain mode". */
export function stepLabel(source: string, direction: Direction): string {
  return `${direction === "undo" ? "Undo" : "Redo"}: ${changeName(source, direction)}`;
}

function changeName(source: string, direction: Direction): string {
  const { description, [direction]: changes } = cameraOf(source);
  const ids = Object.keys(changes.at(-1) ?? {});
  const one = description?.settings.find(({ id }) => id === ids[0])?.label;
  return ids.length > 1 ? `${ids.length} settings` : (one ?? "nothing");
}

async function restoreOne(source: string, change: Change): Promise<Change> {
  const [id, value] = Object.entries(change)[0]!;
  const { description, readings } = cameraOf(source);
  const setting = description?.settings.find((each) => each.id === id);
  const before = readings[id]?.value;
  if (setting && (await writeSetting(source, setting, value))) return before === undefined ? {} : { [id]: before };
  // Its row may be out of sight.
  const refusal = cameraOf(source).refusals[id];
  if (refusal) toast({ level: "error", message: refusal });
  return {};
}

/** What a profile changed goes back as a profile, so that the order is right. */
async function restoreMany(source: string, change: Change): Promise<Change> {
  const entries = Object.entries(change).map(([id, value]) => ({ id, value }));
  const profile = { name: "The earlier state", family: cameraOf(source).description?.family ?? "", entries };
  const { steps } = await withProgress("Restoring settings", (context) =>
    engine.call("profile.apply", { source, profile }, context),
  );
  const left = steps.filter(({ status }) => status !== "applied" && status !== "same");
  if (left.length > 0) {
    const detail = left.map(({ id, reason }) => `${id}: ${reason}`).join(" ");
    toast({ level: "warning", message: "Not every setting could be restored.", detail });
  }
  return changeOf(steps);
}

/** What takes back the applied steps of a profile. */
export function changeOf(steps: ProfileStep[]): Change {
  return Object.fromEntries(
    steps.flatMap(({ id, status, current }) => (status === "applied" && current !== undefined ? [[id, current]] : [])),
  );
}
