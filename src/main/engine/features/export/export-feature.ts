import { dirname, parse } from "node:path";
import type { CallContext } from "../../../../api/calls";
import type { CommandResult } from "../../../../api/commands/commands";
import { InputError } from "../../../../core/errors";
import type { SourceFeature } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { freePath } from "../../storage/file-names";
import type { SourceExport } from "./export-source";

type Asked = Omit<SourceExport, "workspace" | "signal" | "onFrame"> & { count: number; readings?: boolean };
type Exported = CommandResult<"export.frames">;

interface ExportHandlers {
  exportFrames(asked: Asked, context: CallContext): Promise<Exported>;
}

/** Exports from a file on the file's own thread, where it slows no camera. */
export function exportFeature(runtime: SourceRuntime): SourceFeature<ExportHandlers> {
  const closing = new AbortController();
  const running = new Set<Promise<unknown>>();

  const write = async ({ readings, ...asked }: Asked, context: CallContext): Promise<Exported> => {
    const { source, workspace } = runtime;
    if (!source.timeline) throw new InputError(`${source.info.name} is live. Record it, and export the recording.`);
    const request: SourceExport = {
      ...asked,
      workspace,
      signal: AbortSignal.any([context.signal, closing.signal]),
      onFrame: (done, total = done) => context.progress(done / total),
    };
    const file = { path: asked.path, isFolder: false };
    if (readings) return { ...file, ...(await (await import("./export-readings")).exportReadings(source, request)) };
    const { writerFor } = await import("../../../files/formats");
    if (asked.count === 1 || writerFor(asked.path)?.holdsSeveral !== false) {
      return { ...file, ...(await (await import("./export-source")).exportSource(source, request)) };
    }
    const { exportNumbered } = await import("./export-numbered");
    const { name, ext } = parse(asked.path);
    const path = await freePath(dirname(asked.path), name, "");
    return { path, isFolder: true, ...(await exportNumbered(source, ext, { ...request, path })) };
  };

  return {
    // An export that is cut off must first clear away its unfinished file.
    onClose: async () => {
      closing.abort();
      await Promise.allSettled(running);
    },
    handlers: {
      exportFrames: (asked, context) => {
        const job = write(asked, context).finally(() => running.delete(job));
        running.add(job);
        return job;
      },
    },
  };
}
