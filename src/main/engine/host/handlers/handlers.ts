import type { EngineCommandName } from "../../../../api/commands/commands";
import { analysisHandlers } from "./analysis";
import { calibrationFileHandlers } from "./calibration-files";
import { captureHandlers } from "./captures";
import { exportHandlers } from "./export";
import type { Handlers } from "./handler";
import { logHandlers } from "./logging";
import { paletteHandlers } from "./palettes";
import { recordingHandlers } from "./recording";
import { settingsFileHandlers } from "./settings-files";
import { snapshotHandlers } from "./snapshots";
import { sourceHandlers } from "./sources";
import { workspaceFileHandlers } from "./workspace-files";

export const handlers: Handlers<EngineCommandName> = {
  ...settingsFileHandlers,
  ...sourceHandlers,
  ...snapshotHandlers,
  ...exportHandlers,
  ...workspaceFileHandlers,
  ...logHandlers,
  ...analysisHandlers,
  ...calibrationFileHandlers,
  ...paletteHandlers,
  ...recordingHandlers,
  ...captureHandlers,
};
