import { once } from "node:events";
import { stat } from "node:fs/promises";
import type { exportCommands } from "../../../../api/commands/export";
import { InputError } from "../../../../core/errors";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { runJob } from "../jobs";

type ExportHandlers = SessionHandlers<keyof typeof exportCommands>;

/** Exports from a file in a job, so that its playback goes on meanwhile. */
export function exportFeature(session: Session): SourceFeature<ExportHandlers> {
  const { address, dataFolder, jobs } = session.settings;
  const closing = new AbortController();
  const running = new Set<Promise<unknown>>();
  let asOpened: string | undefined;

  const onDisk = (): Promise<string | undefined> =>
    stat(address.spec).then(
      ({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`,
      () => undefined,
    );

  const write: ExportHandlers["export.frames"] = async ({ confirmed, ...frames }, { signal, progress }) => {
    const { source, workspace, preferences } = session;
    if (!source.timeline) throw new InputError(`${source.info.name} is live. Record it, and export the recording.`);
    const asked = { ...frames, overwrite: confirmed === true, unit: preferences.unit };
    const context = { signal: AbortSignal.any([signal, closing.signal]), progress };
    if (asOpened && asOpened === (await onDisk())) {
      return runJob(jobs, "exportFile", { address, dataFolder, workspace, asked }, context);
    }
    // The file has changed or gone since it was opened, and only this session can still read what it shows.
    return (await import("./export-span")).exportSpan(session, asked, context);
  };

  const whileBusy = <Result>(work: Promise<Result>): Promise<Result> => {
    const publish = (): void => session.setBusy("export", running.size > 0 ? "An export is being made." : undefined);
    const job: Promise<Result> = work.finally(() => {
      running.delete(job);
      publish();
    });
    running.add(job);
    publish();
    return job;
  };

  return {
    name: "Exporting",
    onStart: async () => {
      if (session.timeline) asOpened = await onDisk();
    },
    // An export that is cut off must first clear away its unfinished file.
    onClose: async () => {
      closing.abort();
      await Promise.allSettled(running);
    },
    handlers: {
      "export.frames": (input, context) => whileBusy(Promise.resolve(write(input, context))),
      "export.hold": async (_input, { signal }) => {
        const over = AbortSignal.any([signal, closing.signal]);
        if (!over.aborted) await whileBusy(once(over, "abort"));
      },
    },
  };
}
