import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import { sameValue } from "../../core/settings/same-value";
import type { Value } from "../../core/settings/value";
import { withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { readingQueue } from "./reading-queue";
import { type Change, cameraOf, mergeInto, updateCamera } from "./store";

const MAX_UNDO_STEPS = 100;

/** A change by the user, which can be undone. A refusal appears beside the setting. */
export async function changeSetting(source: string, setting: SettingDescriptor, value: Value): Promise<void> {
  const { id } = setting;
  const before = cameraOf(source).readings[id]?.value;
  await writeSetting(source, setting, value);
  const { readings, pending } = cameraOf(source);
  const after = readings[id]?.value;
  if (pending[id] !== undefined || before === undefined || after === undefined) return;
  if (!sameValue(setting.value, before, after)) rememberForUndo(source, { [id]: before });
}

export function rememberForUndo(source: string, change: Change): void {
  updateCamera(source, { undo: [...cameraOf(source).undo, change].slice(-MAX_UNDO_STEPS), redo: [] });
}

/** Resolves to whether the camera took it. Of values given faster than the camera answers, only the last is sent. */
export async function writeSetting(source: string, { id, label }: SettingDescriptor, value: Value): Promise<boolean> {
  const busy = cameraOf(source).pending[id] !== undefined;
  mergeInto(source, "pending", { [id]: value });
  if (busy) return false;
  mergeInto(source, "refusals", { [id]: undefined });
  const question = { title: `Change “${label}”?`, verb: "Change it" };
  try {
    for (let sent: Value | undefined; sent !== cameraOf(source).pending[id]; ) {
      sent = cameraOf(source).pending[id];
      if (sent === undefined) return false;
      const kept = await withConfirmation(question, (confirmed) =>
        engine.call("camera.write", { source, setting: id, value: sent, confirmed }),
      );
      readingQueue(source).noteWritten(id);
      mergeInto(source, "readings", { [id]: { value: kept } });
    }
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) mergeInto(source, "refusals", { [id]: messageOf(error) });
    return false;
  } finally {
    mergeInto(source, "pending", { [id]: undefined });
  }
}
