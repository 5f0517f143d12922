import { messageOf } from "../../../../core/errors";
import type { Engine } from "../../host/engine";
import type { SourceHandle } from "../../host/source-handle";
import type { AlarmSnapshot } from "../../host/worker-messages";
import { saveSnapshot } from "./save-snapshot";

/** Saves the frame that raised an alarm among the captures. A failure becomes a notice. */
export async function saveAlarmSnapshot(engine: Engine, handle: SourceHandle, snapshot: AlarmSnapshot): Promise<void> {
  const { frame, episode, name } = snapshot;
  try {
    const { path } = await saveSnapshot(engine, handle, { frame, subject: `${handle.state.info.name} ${name} alarm` });
    // The source may have closed meanwhile.
    await handle.call("alarmSnapshotSaved", { episode, path }).catch(() => undefined);
  } catch (error) {
    engine.clients.notify({
      level: "error",
      message: `The alarm "${name}" could not take its snapshot. ${messageOf(error)}`,
    });
  }
}
