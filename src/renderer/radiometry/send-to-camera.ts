import { InputError } from "../../core/errors";
import { appliedBy } from "../../core/radiometry/applied-by";
import { cameraWrites } from "../../core/radiometry/camera-writes";
import { type Parameters, withOverrides } from "../../core/radiometry/parameters";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import { ZERO_CELSIUS_K } from "../../core/units";
import { withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { latestFrame, onFrame } from "../frames/frame-feed";
import { toast } from "../ui/toasts";
import { workspaceOf } from "../workspace/store";
import { changeParameters } from "./use-parameters";

const TIMEOUT_MS = 10_000;

/**
 * Has the camera apply the parameters in force. The workspace keeps them, in the camera's own steps, so the readings
 * stay right if a write fails half way, and when the camera forgets them with its power.
 */
export async function sendToCamera(source: string, settings: SettingDescriptor[]): Promise<void> {
  const calibration = latestFrame(source)?.frame.calibration;
  if (calibration?.kind !== "linear")
    throw new InputError("The camera corrects only temperatures. Switch it to them first.");
  const overrides = workspaceOf(source).parameters;
  const writes = cameraWrites(withOverrides(calibration.parameters, overrides), calibration.parameters, settings);
  if (writes.length === 0)
    throw new InputError("The camera has no setting for these values, so Graybody applies them.");

  const stored: Partial<Record<keyof Parameters, number>> = {};
  for (const { parameter, setting, value } of writes) {
    const question = { title: "Send to the camera?", verb: "Send" };
    const readBack = await withConfirmation(question, (confirmed) =>
      engine.call("camera.write", { source, setting, value, confirmed }),
    );
    stored[parameter] = Number(readBack) + (parameter.endsWith("K") ? ZERO_CELSIUS_K : 0);
  }
  await framesShow(source, stored);

  // What the user has changed meanwhile stays theirs.
  const now = workspaceOf(source).parameters;
  const handedOver = writes.map(({ parameter }) => parameter).filter((name) => now[name] === overrides[name]);
  const asStored = handedOver.map((name) => [name, typeof overrides[name] === "number" ? stored[name] : undefined]);
  changeParameters(source, Object.fromEntries(asStored));
  const after = latestFrame(source)?.frame.calibration;
  const kept =
    after?.kind === "linear" && Object.values(appliedBy(after, workspaceOf(source).parameters)).includes("host");
  toast({
    level: "info",
    message: "The camera now applies these values.",
    detail: kept ? "Graybody still applies those marked Host, which the camera cannot take." : undefined,
  });
}

function framesShow(source: string, stored: Partial<Record<keyof Parameters, number>>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      stop();
      reject(new InputError("The values were sent, but no frame shows them yet. Graybody goes on applying them."));
    }, TIMEOUT_MS);
    const stop = onFrame(source, "shown", ({ frame: { calibration } }) => {
      const isShown = ([name, value]: [string, number]): boolean =>
        calibration.kind === "linear" &&
        Math.abs((calibration.parameters[name as keyof Parameters] ?? 1) - value) < (name.endsWith("K") ? 0.01 : 0.001);
      if (!Object.entries(stored).every(isShown)) return;
      stop();
      clearTimeout(timer);
      resolve();
    });
  });
}
