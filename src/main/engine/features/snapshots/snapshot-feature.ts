import type { CallOptions } from "../../../../api/calls";
import type { SavedFile, snapshotCommands } from "../../../../api/commands/snapshots";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { dataFolder } from "../../storage/data-folder";
import { runJob } from "../jobs";
import type { Snapshot } from "./save-snapshot";

type Request = Omit<Snapshot, "info" | "workspace" | "preferences" | "folder">;

/** Encodes in a job, so that the source misses no frame. The workspace is taken as it is at the call. */
export function takeSnapshot(session: Session, request: Request, options?: CallOptions): Promise<SavedFile> {
  const { source, workspace, preferences, settings } = session;
  const { frame, calibrated } = request.measured;
  const folder = dataFolder(settings.dataFolder).captures;
  const snapshot = { ...request, measured: { frame, calibrated }, info: source.info, workspace, preferences, folder };
  return runJob(settings.jobs, "saveSnapshot", snapshot, options);
}

export function snapshotFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof snapshotCommands>> {
  const saving = new Set<Promise<unknown>>();

  const save: SessionHandlers<"snapshot.save">["snapshot.save"] = async ({ confirmed, ...request }, context) => {
    const measured = await session.reading();
    const overwrite = request.path !== undefined && confirmed === true;
    const subject = session.source.info.name;
    const { warnings, ...saved } = await takeSnapshot(session, { ...request, measured, subject, overwrite }, context);
    const { doubt } = measured.validity;
    return {
      ...saved,
      warnings: doubt && doubt.reason !== "gap" ? [...new Set([...warnings, doubt.message])] : warnings,
    };
  };

  return {
    name: "Snapshots",
    onClose: async () => void (await Promise.allSettled(saving)),
    handlers: {
      "snapshot.save": (input, context) => {
        const saved = Promise.resolve(save(input, context)).finally(() => saving.delete(saved));
        saving.add(saved);
        return saved;
      },
    },
  };
}
