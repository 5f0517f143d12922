import { InputError } from "../../../core/errors";
import type { OpenedSource } from "../sources/opened-source";
import type { GuardedControls } from "./guarded-controls";

export function settingsOf({ settings, kind, info }: OpenedSource): GuardedControls {
  if (settings) return settings;
  throw new InputError(
    kind === "camera" || kind === "simulated"
      ? `${info.name} was given no control link, so it has no settings. Add one to its address.`
      : `${info.name} is not a camera, so it has no settings.`,
  );
}
