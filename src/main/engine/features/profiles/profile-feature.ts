import type { profileCommands } from "../../../../api/commands/profiles";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { settingsOf } from "../../sources/opened-source";
import { announceSettings } from "../camera/camera-feature";
import { applyProfile } from "./apply-profile";
import { previewProfile } from "./preview-profile";

export function profileFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof profileCommands>> {
  return {
    name: "Profiles",
    handlers: {
      "profile.capture": async (_input, context) => {
        // It brings in zod, which a worker otherwise starts without.
        const { captureProfile } = await import("./capture-profile");
        return captureProfile(settingsOf(session.source), session.source.info.serialNumber, context);
      },
      "profile.preview": ({ profile }, context) => previewProfile(settingsOf(session.source), profile, context),
      "profile.apply": ({ profile }, context) =>
        applyProfile(settingsOf(session.source), profile, context).finally(() => {
          announceSettings(session);
          session.each((feature) => feature.onCameraChange?.("A profile was applied"));
        }),
    },
  };
}
