import type { logStartCommands } from "../../../../api/commands/logging";
import { freePath, timedFileName } from "../../storage/file-names";
import type { Handlers } from "./handler";

export const logHandlers: Handlers<keyof typeof logStartCommands> = {
  "log.start": async ({ source, path: named, confirmed }, { engine, access }) => {
    const handle = engine.sources.get(source);
    const path = named
      ? await access.forWriting(named)
      : await freePath(engine.folder.logs, timedFileName(handle.state.info.name), ".csv");
    await handle.call("startLog", {
      path,
      overwrite: named !== undefined && confirmed === true,
      unit: engine.preferences.unit,
    });
    return { path };
  },
};
