import type { CallContext } from "../../../../api/calls";
import type { SavedFile } from "../../../../api/commands/snapshots";
import type { MeasuredFrame } from "../../../../core/measure/frame-pipeline";
import { isRadiometric } from "../../../../core/radiometry/calibration";
import type { SourceInfo } from "../../../../core/source";
import type { Workspace } from "../../../../core/workspace";
import { exportFrames } from "../../../files/export-frames";
import { exportFormats, writerFor } from "../../../files/formats";
import type { SessionPreferences } from "../../session/feature";
import { freePath, timedFileName } from "../../storage/file-names";

export interface Snapshot {
  /** Its values after the filters, and before them. */
  measured: Pick<MeasuredFrame, "frame" | "calibrated">;
  info: SourceInfo;
  workspace: Workspace;
  preferences: SessionPreferences;
  /** Without one it gets a new name in `folder`, after `subject`, with `ending` or the preferred one. */
  path?: string;
  folder: string;
  subject: string;
  ending?: string;
  overwrite: boolean;
  /** Saves the values as the filters leave them. A picture always shows them so. */
  filtered?: boolean;
}

/** For a one-key snapshot of a source without temperatures, which the preferred format may refuse. */
const ENDING_FOR_COUNTS = ".tif";

export async function saveSnapshot(snapshot: Snapshot, { signal }: CallContext): Promise<SavedFile> {
  const { measured, info, workspace, overwrite } = snapshot;
  const { snapshotFormat, unit } = snapshot.preferences;
  const wanted = snapshot.filtered ? measured.frame : measured.calibrated;
  const refusesCounts = exportFormats.some(
    ({ ending, needsTemperatures }) => ending === snapshotFormat && needsTemperatures,
  );
  const ending =
    snapshot.ending ?? (refusesCounts && !isRadiometric(wanted.calibration) ? ENDING_FOR_COUNTS : snapshotFormat);
  const path = snapshot.path ?? (await freePath(snapshot.folder, timedFileName(snapshot.subject), ending));
  const frame = writerFor(path)?.isPicture ? measured.frame : wanted;
  const request = { path, overwrite, info, frames: [frame], workspace, unit, asShown: true, signal };
  const { warnings, sidecar } = await exportFrames(request);
  const leftOut = measured.frame.filtered?.filter((step) => !frame.filtered?.includes(step)) ?? [];
  if (leftOut.length > 0) {
    warnings.push(
      `It holds the values before the filters (${leftOut.join(", ")}), so it reads differently from the screen.`,
    );
  }
  return { path, warnings, ...(sidecar && { sidecar }) };
}
