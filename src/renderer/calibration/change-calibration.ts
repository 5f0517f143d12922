import type { CalibrationEdit, CalibrationStep } from "../../api/schemas/calibration";
import type { BlackbodyReading } from "../../core/calibration/host-calibration";
import { attempt, withConfirmation, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { exportName } from "../plots/save-csv";
import { announceSaved } from "../snapshots/snapshot-actions";
import { sourceState } from "../sources/store";
import { confirm } from "../ui/confirm";
import { toast } from "../ui/toasts";
import { workspacesSent } from "../workspace/store";

const measuring = new Set<string>();

export async function measureStep(source: string, step: CalibrationStep): Promise<void> {
  // A double click must not take two readings.
  if (measuring.has(source)) return;
  measuring.add(source);
  const work = async (): Promise<void> => {
    await workspacesSent();
    const before = sourceState(source)?.calibration?.badPixels ?? 0;
    await withConfirmation({ title: "Use these frames?", verb: "Use them" }, (confirmed) =>
      withProgress("Averaging frames. Keep the view still.", (context) =>
        engine.call("calibration.measure", { source, step, confirmed }, context),
      ),
    );
    if (step.kind === "bad-pixels" && sourceState(source)?.calibration?.badPixels === before) {
      toast({ level: "info", message: "No new bad pixel was found." });
    }
  };
  await attempt(work());
  measuring.delete(source);
}

export function editCalibration(source: string, edit: CalibrationEdit): Promise<void> {
  return attempt(
    withConfirmation({ title: "Clear this part of the calibration?", verb: "Clear it" }, (confirmed) =>
      engine.call("calibration.edit", { source, edit, confirmed }),
    ),
  );
}

export function restoreCalibratedSettings(source: string): Promise<void> {
  return attempt(
    withConfirmation({ title: "Restore the camera's settings?", verb: "Restore them" }, (confirmed) =>
      engine.call("calibration.restoreSettings", { source, confirmed }),
    ),
  );
}

export async function removeReading(
  source: string,
  index: number,
  reading: Pick<BlackbodyReading, "timeMs" | "kelvin" | "level">,
  temperature: string,
): Promise<void> {
  const question = { title: `Remove the reading at ${temperature}?`, verb: "Remove it" };
  if (
    await confirm(question, "The fit changes at once. To get the reading back, you would have to measure it again.")
  ) {
    await editCalibration(source, { kind: "remove-reading", index, reading });
  }
}

export function removeCalibration(source: string): Promise<void> {
  return withConfirmation({ title: "Remove the calibration?", verb: "Remove it" }, (confirmed) =>
    engine.call("calibration.remove", { source, confirmed }),
  );
}

export async function saveCalibration(source: string): Promise<void> {
  const formats = [{ ending: ".json", label: "Graybody calibration" }];
  const target = await host.chooseToSave({ suggestedName: exportName(source, "calibration", ".json"), formats });
  if (!target) return;
  const { path } = await engine.call("calibration.save", { source, ...target });
  announceSaved({ path, warnings: [] });
  if (host.kind === "browser") host.reveal(path);
}

export async function loadCalibration(source: string): Promise<void> {
  const path = await host.chooseToOpen("any-file");
  if (!path) return;
  await withConfirmation({ title: "Use this calibration?", verb: "Use it" }, (confirmed) =>
    engine.call("calibration.load", { source, path, confirmed }),
  );
}
