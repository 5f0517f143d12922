import { LogRows } from "../../../../core/logging/log-rows";
import { channelsOf } from "../../../../core/measure/channels";
import { frameWarnings } from "../../../../core/measure/frame-warnings";
import type { ExportResult } from "../../../files/format";
import { writeAtomically } from "../../../files/write-atomically";
import type { Session } from "../../session/feature";
import { setupOfFrame } from "../../session/setup-of-frame";
import type { SourceExport } from "./export-source";
import { spanOf } from "./export-source";

/** A CSV row for each frame, with the columns of a log. */
export async function exportReadings(session: Session, request: SourceExport): Promise<ExportResult> {
  const { source, workspace } = session;
  const { unit, signal } = request;
  const { first, count, total } = spanOf(source, request);
  let frames = 0;
  let warnings: string[] = [];
  await writeAtomically(request.path, request, async (output) => {
    let rows: LogRows | undefined;
    for await (const measured of session.frames({ first, count, signal })) {
      if (!rows) {
        const plan = { channels: channelsOf(workspace), valueUnit: measured.readings.unit, unit, intervalS: 0 };
        rows = new LogRows({ ...plan, simulated: source.info.simulated }, (each) => setupOfFrame(session, each));
        warnings = frameWarnings(measured.frame, measured.readings.frame);
        await output.append(rows.heading);
      }
      await output.append(rows.rowFor(measured)!);
      frames++;
      request.onFrame?.(frames, total);
    }
  });
  return { frames, warnings: [...source.warnings, ...warnings] };
}
