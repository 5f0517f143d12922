import type { profileCommands } from "../../../api/commands/profiles";
import { settingsOf } from "../controls/settings-of";
import { applyProfile } from "../profiles/apply-profile";
import { previewProfile } from "../profiles/preview-profile";
import { announceSettings } from "./camera-feature";
import type { SourceFeature, WorkerHandlers } from "./source-feature";
import type { SourceRuntime } from "./source-runtime";

export function profileFeature(runtime: SourceRuntime): SourceFeature<WorkerHandlers<keyof typeof profileCommands>> {
  return {
    handlers: {
      "profile.capture": async (_input, context) => {
        // It brings in zod, which a worker otherwise starts without.
        const { captureProfile } = await import("../profiles/capture-profile");
        return captureProfile(settingsOf(runtime.source), runtime.source.info.serialNumber, context);
      },
      "profile.preview": ({ profile }, context) => previewProfile(settingsOf(runtime.source), profile, context),
      "profile.apply": ({ profile }, context) =>
        applyProfile(settingsOf(runtime.source), profile, context).finally(() => announceSettings(runtime)),
    },
  };
}
