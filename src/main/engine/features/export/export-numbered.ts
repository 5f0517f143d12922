import { lstat, mkdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../../../core/errors";
import { exportFrames } from "../../../files/export-frames";
import type { ExportResult } from "../../../files/format";
import { writerFor } from "../../../files/formats";
import { newPartPath } from "../../../files/part-files";
import { writing } from "../../../files/write-atomically";
import type { Session } from "../../session/feature";
import type { SourceExport } from "./export-source";
import { spanOf } from "./export-source";

/** A file for each frame, in a new folder at `request.path`, which appears whole or not at all. */
export async function exportNumbered(session: Session, ending: string, request: SourceExport): Promise<ExportResult> {
  const { source, workspace } = session;
  const { path: folder, unit, asShown, signal } = request;
  if (await lstat(folder).catch(() => undefined)) {
    throw new InputError(`${folder} already exists, and a folder is never replaced. Choose another name.`);
  }
  const { first, count, total } = spanOf(source, request);
  const filtered = request.filtered || writerFor(ending)?.isPicture;
  const temporary = await newPartPath(dirname(folder));
  const warnings = new Set<string>();
  let frames = 0;
  await writing(folder, mkdir(temporary));
  try {
    for await (const measured of session.frames({ first, count, signal })) {
      const path = join(temporary, `${basename(folder)}-${String(measured.index).padStart(6, "0")}${ending}`);
      const one = [filtered ? measured.frame : measured.calibrated];
      const written = await exportFrames({
        path,
        overwrite: false,
        info: source.info,
        frames: one,
        workspace,
        unit,
        asShown,
      });
      for (const warning of written.warnings) if (frames === 0) warnings.add(warning);
      frames++;
      request.onFrame?.(frames, total);
    }
    await writing(folder, rename(temporary, folder));
  } finally {
    await rm(temporary, { recursive: true, force: true });
  }
  return { frames, warnings: [...source.warnings, ...warnings] };
}
