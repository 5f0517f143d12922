import type { snapshotCommands } from "../../../../api/commands/snapshots";
import { saveSnapshot } from "../../features/snapshots/save-snapshot";
import type { Handlers } from "./handler";

export const snapshotHandlers: Handlers<keyof typeof snapshotCommands> = {
  "snapshot.save": async ({ source, path, ending, filtered, confirmed }, { engine, access, signal }) =>
    saveSnapshot(engine, engine.sources.get(source), {
      path: path && (await access.forWriting(path)),
      ending,
      filtered,
      overwrite: confirmed,
      signal,
    }),
};
