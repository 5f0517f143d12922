import type { profileCommands } from "../../../../api/commands/profiles";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { settingsOf } from "../../sources/opened-source";
import { announceSettings } from "../camera/camera-feature";
import { applyProfile } from "./apply-profile";
import { previewProfile } from "./preview-profile";

export function profileFeature(runtime: SourceRuntime): SourceFeature<WorkerHandlers<keyof typeof profileCommands>> {
  return {
    handlers: {
      "profile.capture": async (_input, context) => {
        // It brings in zod, which a worker otherwise starts without.
        const { captureProfile } = await import("./capture-profile");
        return captureProfile(settingsOf(runtime.source), runtime.source.info.serialNumber, context);
      },
      "profile.preview": ({ profile }, context) => previewProfile(settingsOf(runtime.source), profile, context),
      "profile.apply": ({ profile }, context) =>
        applyProfile(settingsOf(runtime.source), profile, context).finally(() => announceSettings(runtime)),
    },
  };
}
