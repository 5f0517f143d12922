import { dirname, parse } from "node:path";
import type { CallContext } from "../../../../api/calls";
import type { CommandResult } from "../../../../api/commands/commands";
import type { Workspace } from "../../../../core/workspace";
import { writerFor } from "../../../files/formats";
import type { Session, SessionSettings } from "../../session/feature";
import { openSession } from "../../session/source-session";
import { freePath } from "../../storage/file-names";
import { exportNumbered } from "./export-numbered";
import { exportReadings } from "./export-readings";
import type { SourceExport } from "./export-source";
import { exportSource } from "./export-source";

export type SpanExport = Omit<SourceExport, "signal" | "onFrame"> & { count: number; readings?: boolean };
type Exported = CommandResult<"export.frames">;

/** Several frames in a format that holds one become numbered files, in a new folder. */
export async function exportSpan(
  session: Session,
  { readings, ...asked }: SpanExport,
  { signal, progress }: CallContext,
): Promise<Exported> {
  const request: SourceExport = {
    ...asked,
    asShown: true,
    signal,
    onFrame: (done, total = done) => progress(done / total),
  };
  const file = { path: asked.path, isFolder: false };
  if (readings) return { ...file, ...(await exportReadings(session, request)) };
  if (asked.count === 1 || writerFor(asked.path)?.holdsSeveral !== false) {
    return { ...file, ...(await exportSource(session, request)) };
  }
  const { name, ext } = parse(asked.path);
  const path = await freePath(dirname(asked.path), name, "");
  return { path, isFolder: true, ...(await exportNumbered(session, ext, { ...request, path })) };
}

export interface FileExport extends Pick<SessionSettings, "address" | "dataFolder"> {
  workspace: Workspace;
  asked: SpanExport;
}

/** As a job, which opens the file once more for itself. */
export async function exportFile({ address, asked, ...options }: FileExport, context: CallContext): Promise<Exported> {
  const session = await openSession(address, options);
  try {
    return await exportSpan(session, asked, context);
  } finally {
    await session.close();
  }
}
