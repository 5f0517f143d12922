import type { settingsFileCommands } from "../../../../api/commands/profiles";
import type { Handlers } from "./handler";

export const settingsFileHandlers: Handlers<keyof typeof settingsFileCommands> = {
  "profile.read": async ({ path }, { access }) => {
    const { readProfile } = await import("../../features/profiles/read-profile");
    return readProfile(await access.forReading(path));
  },
  "camera.valueFromFile": async ({ path, spec }, { access }) => {
    const { valueFromFile } = await import("../../features/camera/value-from-file");
    return valueFromFile(await access.forReading(path), spec);
  },
};
