import type { z } from "zod";
import { alarmCommands } from "./alarms";
import { analysisCommands, runningAnalysisCommands } from "./analysis";
import { calibrationCommands } from "./calibration";
import { cameraCommands } from "./camera";
import { captureCommands } from "./captures";
import { conversionCommands, exportCommands } from "./export";
import { filterCommands } from "./filters";
import { logCommands } from "./logging";
import { paletteCommands } from "./palettes";
import { playbackCommands } from "./playback";
import { profileCommands, settingsFileCommands } from "./profiles";
import { recordingCommands } from "./recording";
import { reportCommands } from "./report";
import { snapshotCommands } from "./snapshots";
import { sourceCommands } from "./sources";
import { trendCommands } from "./trend";
import { workspaceFileCommands } from "./workspace-files";

/** These need no open source. They are answered in features/handlers.ts. */
export const sharedCommands = {
  ...settingsFileCommands,
  ...conversionCommands,
  ...workspaceFileCommands,
  ...paletteCommands,
  ...captureCommands,
};

/** Answered on the engine's own thread. */
export const engineCommands = { ...sharedCommands, ...sourceCommands, ...analysisCommands, ...reportCommands };

/** Passed to the session of the source that they name. */
export const sessionCommands = {
  ...snapshotCommands,
  ...exportCommands,
  ...playbackCommands,
  ...filterCommands,
  ...recordingCommands,
  ...cameraCommands,
  ...runningAnalysisCommands,
  ...calibrationCommands,
  ...profileCommands,
  ...trendCommands,
  ...alarmCommands,
  ...logCommands,
};

type Commands = typeof engineCommands & typeof sessionCommands;

export type EngineCommandName = keyof typeof engineCommands;
export type SessionCommandName = keyof typeof sessionCommands;
export type CommandName = keyof Commands;
/** As a client sends it. */
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]["input"]>;
/** As a handler gets it. */
export type CheckedInput<Name extends CommandName> = z.output<Commands[Name]["input"]>;
export type CommandResult<Name extends CommandName> = ReturnType<NonNullable<Commands[Name]["result"]>>;
