import type { Command } from "commander";
import { addAnalyze } from "./analyze";
import { addConvert } from "./convert";
import { addDoctor } from "./doctor";
import { addExport } from "./export";
import { addGet } from "./get";
import { addList } from "./list";
import { addMeasure } from "./measure";
import { addProfile } from "./profile";
import { addRecord } from "./record";
import { addRun } from "./run";
import { addServe } from "./serve";
import { addSet } from "./set";
import { addSimulate } from "./simulate";

/**
 * Declares one command. It imports the engine inside its action, so that no command pays for another's start. The
 * signal aborts on Ctrl-C: an action that then returns has succeeded, and one that throws was interrupted.
 */
export type AddCommand = (program: Command, signal: AbortSignal) => void;

/** In the order of the help. */
export const commands: AddCommand[] = [
  // Cameras
  addList,
  addDoctor,
  addSimulate,
  // Frames
  addMeasure,
  addExport,
  addConvert,
  addAnalyze,
  addRecord,
  addGet,
  addSet,
  addRun,
  addProfile,
  // The workstation
  addServe,
];
