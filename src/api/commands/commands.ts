import type { z } from "zod";
import { alarmCommands } from "./alarms";
import { analysisCommands, runningAnalysisCommands } from "./analysis";
import { calibrationCommands, calibrationFileCommands } from "./calibration";
import { cameraCommands } from "./camera";
import { captureCommands } from "./captures";
import { exportCommands } from "./export";
import { filterCommands } from "./filters";
import { logCommands, logStartCommands } from "./logging";
import { paletteCommands } from "./palettes";
import { playbackCommands } from "./playback";
import { profileCommands, settingsFileCommands } from "./profiles";
import { recordingCommands, startRecordingCommands } from "./recording";
import { snapshotCommands } from "./snapshots";
import { sourceCommands } from "./sources";
import { trendCommands } from "./trend";
import { workspaceFileCommands } from "./workspace-files";

/** Answered on the engine's own thread. Any command that names a path is one of these, so that the path is checked. */
export const engineCommands = {
  ...settingsFileCommands,
  ...sourceCommands,
  ...snapshotCommands,
  ...exportCommands,
  ...workspaceFileCommands,
  ...logStartCommands,
  ...analysisCommands,
  ...calibrationFileCommands,
  ...paletteCommands,
  ...startRecordingCommands,
  ...captureCommands,
};

/** Passed to the worker of the source that they name. */
export const workerCommands = {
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

type Commands = typeof engineCommands & typeof workerCommands;

export type EngineCommandName = keyof typeof engineCommands;
export type WorkerCommandName = keyof typeof workerCommands;
export type CommandName = keyof Commands;
/** As a client sends it. */
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]["input"]>;
/** As a handler gets it. */
export type CheckedInput<Name extends CommandName> = z.output<Commands[Name]["input"]>;
export type CommandResult<Name extends CommandName> = ReturnType<NonNullable<Commands[Name]["result"]>>;
