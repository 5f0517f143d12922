import type { EngineCommandName } from "../../../api/commands/commands";
import type { Handlers } from "./handler";
import { snapshotHandlers } from "./snapshots";
import { sourceHandlers } from "./sources";

export const handlers: Handlers<EngineCommandName> = {
  ...sourceHandlers,
  ...snapshotHandlers,
};
