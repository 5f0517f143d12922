import { type Command, Option } from "commander";
import { type ReportedName, reportedRange, withReported } from "../../core/radiometry/reported-parameters";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import { recordedWorkspace, savedWorkspace } from "../engine/storage/recorded-workspace";
import { numberWithin } from "./option-values";
import { type WorkspaceFlag, withWorkspaceOption } from "./workspace-option";

const parameterFlags: [flag: string, name: ReportedName, help: string][] = [
  ["--emissivity <0..1>", "emissivity", "of the object"],
  ["--reflected <°C>", "reflectedC", "reflected temperature"],
  ["--distance <m>", "distanceM", "to the object"],
  ["--air <°C>", "airC", "air temperature"],
  ["--humidity <0..1>", "humidity", "relative humidity of the air"],
  ["--window-transmission <0..1>", "windowTransmission", "of an infrared window"],
  ["--window-temperature <°C>", "windowC", "of that window"],
];

export function withParameterOptions(command: Command): Command {
  for (const [flag, name, help] of parameterFlags) {
    const { min, max } = reportedRange(name);
    command.option(flag, help, numberWithin(min, max));
  }
  return withWorkspaceOption(command, "regions, parameters and view from a saved workspace");
}

/** That of --workspace, of a recording, or the empty one, with the given parameters on top. `flags` is commander's. */
export async function workspaceOf(source: Source, flags: object, own = recordedWorkspace): Promise<Workspace> {
  const stored = (flags as WorkspaceFlag).workspace ?? (await own(source));
  const given = parameterFlags.map(([flag, name]) => [
    name,
    (flags as Record<string, unknown>)[new Option(flag).attributeName()],
  ]);
  return { ...stored, parameters: withReported(stored.parameters, Object.fromEntries(given)) };
}

/** For writing `path`. A snapshot hands its regions and view on to a file that keeps them as a snapshot does. */
export function workspaceToExport(source: Source, flags: object, path: string): Promise<Workspace> {
  const keepsThem = !/\.(png|mcap)$/i.test(path) && !("readings" in flags);
  return workspaceOf(source, flags, keepsThem ? savedWorkspace : recordedWorkspace);
}
