import type { EngineCommandName } from "../../../api/commands/commands";
import { captureHandlers } from "./captures";
import type { Handlers } from "./handler";
import { recordingHandlers } from "./recording";
import { snapshotHandlers } from "./snapshots";
import { sourceHandlers } from "./sources";

export const handlers: Handlers<EngineCommandName> = {
  ...sourceHandlers,
  ...snapshotHandlers,
  ...recordingHandlers,
  ...captureHandlers,
};
