import type { SavedFile } from "../../../../api/commands/snapshots";
import type { Frame } from "../../../../core/frame";
import { isRadiometric } from "../../../../core/radiometry/calibration";
import { exportFrames } from "../../../files/export-frames";
import { exportFormats, writerFor } from "../../../files/formats";
import type { Engine } from "../../host/engine";
import type { SourceHandle } from "../../host/source-handle";
import { freePath, timedFileName } from "../../storage/file-names";

export interface SnapshotRequest {
  /** Without one it gets a new name in the captures folder, with `ending` or the preferred one. */
  path?: string;
  ending?: string;
  overwrite?: boolean;
  /** In place of the current frame, and of the source's name in a new file's. */
  frame?: Frame;
  subject?: string;
  /** Saves the values as the filters leave them. A picture always shows them so. */
  filtered?: boolean;
  signal?: AbortSignal;
}

/** For a one-key snapshot of a source without temperatures, which the preferred format may refuse. */
const ENDING_FOR_COUNTS = ".tif";

/** Encodes on the engine's thread, so that the source's worker misses no frame. */
export async function saveSnapshot(engine: Engine, handle: SourceHandle, request: SnapshotRequest): Promise<SavedFile> {
  const { frame } = request;
  const current = frame ? { calibrated: frame, frame } : await handle.call("currentFrame", undefined);
  const { info } = handle.state;
  const { snapshotFormat, unit } = engine.preferences;
  const wanted = request.filtered ? current.frame : current.calibrated;
  const refusesCounts = exportFormats.some(
    ({ ending, needsTemperatures }) => ending === snapshotFormat && needsTemperatures,
  );
  const ending =
    request.ending ?? (refusesCounts && !isRadiometric(wanted.calibration) ? ENDING_FOR_COUNTS : snapshotFormat);
  const path =
    request.path ?? (await freePath(engine.folder.captures, timedFileName(request.subject ?? info.name), ending));
  const { warnings } = await exportFrames({
    path,
    overwrite: request.path !== undefined && request.overwrite === true,
    info,
    frames: [writerFor(path)?.isPicture ? current.frame : wanted],
    workspace: handle.workspace,
    unit,
    signal: request.signal,
  });
  return { path, warnings };
}
