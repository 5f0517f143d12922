import type { startRecordingCommands } from "../../../../api/commands/recording";
import { checkTarget } from "../../../files/write-atomically";
import type { Handlers } from "./handler";

export const recordingHandlers: Handlers<keyof typeof startRecordingCommands> = {
  "recording.start": async ({ source, at, path: given, confirmed }, { engine, access }) => {
    const handle = engine.sources.get(source);
    const path = given && (await access.forWriting(given));
    const overwrite = path !== undefined && confirmed === true;
    // An armed recorder makes its file only later, when nobody may be there to answer.
    if (path) await checkTarget(path, overwrite);
    await handle.call("startRecording", { at, path, overwrite });
  },
};
