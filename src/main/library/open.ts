import { z } from "zod";
import type * as Library from "../../../types/graybody";
import { reportedNames, withReported } from "../../core/radiometry/reported-parameters";
import { openSource } from "../engine/sources/open-source";
import { recordedWorkspace } from "../engine/storage/recorded-workspace";
import { readWorkspaceFile } from "../engine/storage/workspace-format";
import { checked, signalOption } from "./checked";
import { ScriptedSource } from "./scripted-source";

const openOptions = {
  scale: z.number().positive().optional(),
  layout: z.string().optional(),
  workspace: z.string().optional(),
  parameters: z.partialRecord(z.enum(reportedNames), z.number().optional()).optional(),
  calibration: z.boolean().default(true),
  reconnect: z.boolean().optional(),
  signal: signalOption,
};

export const open: typeof Library.open = async (spec, options) => {
  const {
    scale,
    layout,
    workspace,
    parameters = {},
    calibration,
    reconnect,
    signal,
  } = checked("open", openOptions, options);
  const source = await openSource({ spec, scale, layout, uncalibrated: !calibration }, { reconnect, signal });
  try {
    const stored = await (workspace === undefined ? recordedWorkspace(source) : readWorkspaceFile(workspace));
    return new ScriptedSource(source, { ...stored, parameters: withReported(stored.parameters, parameters) });
  } catch (error) {
    await source.close();
    throw error;
  }
};
