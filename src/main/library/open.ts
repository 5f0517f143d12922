import { z } from "zod";
import type * as Library from "../../../types/graybody";
import { reportedNames, withReported } from "../../core/radiometry/reported-parameters";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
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
  const workspaceFor = async (source: Source): Promise<Workspace> => {
    const stored = await (workspace === undefined ? recordedWorkspace(source) : readWorkspaceFile(workspace));
    return { ...stored, parameters: withReported(stored.parameters, parameters) };
  };
  return ScriptedSource.open(
    { spec, scale, layout, uncalibrated: !calibration },
    { reconnect, signal, workspace: workspaceFor },
  );
};
