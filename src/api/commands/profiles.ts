import { z } from "zod";
import type { Profile, ProfileReport } from "../../core/profiles/profile";
import { profileSchema } from "../schemas/profile";
import { readablePath, source, takes } from "./command";

export const profileCommands = {
  /** The camera's settings as the text of a profile file. */
  "profile.capture": takes({ source }).gives<{ text: string; warnings: string[] }>(),
  "profile.preview": takes({ source, profile: profileSchema }).gives<ProfileReport>(),
  /** Takes no confirmation: what would need one is refused. */
  "profile.apply": takes({ source, profile: profileSchema }).gives<ProfileReport>(),
};

export const settingsFileCommands = {
  "profile.read": takes({ path: readablePath() }).gives<Profile>(),
  /** A file as the value of a setting or parameter that takes bytes. `spec` is that one's. */
  "camera.valueFromFile": takes({
    path: readablePath(),
    spec: z.strictObject({
      kind: z.literal("bytes"),
      minLength: z.int().min(0),
      maxLength: z.int().max(1 << 24),
      content: z.enum(["file", "image", "palette"]).optional(),
    }),
  }).gives<string>(),
};
