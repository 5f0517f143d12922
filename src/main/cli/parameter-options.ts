import { type Command, Option } from "commander";
import { type ParameterOverrides, type Parameters, parameterRanges } from "../../core/radiometry/parameters";
import type { Source } from "../../core/source";
import { ZERO_CELSIUS_K } from "../../core/units";
import type { Workspace } from "../../core/workspace";
import { recordedWorkspace } from "../engine/recording/recorded-workspace";
import { numberWithin } from "./option-values";

interface ParameterFlag {
  flag: string;
  parameter: Exclude<keyof Parameters, "transmission">;
  /** In JSON. A name that ends in C is in °C, as its flag then is. */
  reportedAs: string;
  help: string;
}

const parameterFlags: ParameterFlag[] = [
  { flag: "--emissivity <0..1>", parameter: "emissivity", reportedAs: "emissivity", help: "of the object" },
  { flag: "--reflected <°C>", parameter: "reflectedK", reportedAs: "reflectedC", help: "reflected temperature" },
  { flag: "--distance <m>", parameter: "distanceM", reportedAs: "distanceM", help: "to the object" },
  { flag: "--air <°C>", parameter: "airK", reportedAs: "airC", help: "air temperature" },
  { flag: "--humidity <0..1>", parameter: "humidity", reportedAs: "humidity", help: "relative humidity of the air" },
  {
    flag: "--window-transmission <0..1>",
    parameter: "windowTransmission",
    reportedAs: "windowTransmission",
    help: "of an infrared window",
  },
  { flag: "--window-temperature <°C>", parameter: "windowK", reportedAs: "windowC", help: "of that window" },
];

const zeroOf = ({ reportedAs }: ParameterFlag): number => (reportedAs.endsWith("C") ? ZERO_CELSIUS_K : 0);
const tidied = (value: number): number => Number(value.toFixed(4));

export function withParameterOptions(command: Command): Command {
  for (const each of parameterFlags) {
    const { min, max } = parameterRanges[each.parameter];
    command.option(each.flag, each.help, numberWithin(tidied(min - zeroOf(each)), tidied(max - zeroOf(each))));
  }
  return command;
}

/** Only those that were given. `flags` is what commander parsed. */
export function overridesOf(flags: object): ParameterOverrides {
  return Object.fromEntries(
    parameterFlags.flatMap((each) => {
      const value = (flags as Record<string, number | undefined>)[new Option(each.flag).attributeName()];
      return value === undefined ? [] : [[each.parameter, value + zeroOf(each)]];
    }),
  );
}

/** That of a recording, or else the empty one, with the parameters that were given on top. */
export async function workspaceOf(source: Source, flags: object): Promise<Workspace> {
  const recorded = await recordedWorkspace(source);
  const given = overridesOf(flags);
  // A recorded transmission would silently swallow a new distance or humidity.
  const pathChanged = given.distanceM !== undefined || given.humidity !== undefined;
  return { ...recorded, parameters: { ...recorded.parameters, ...(pathChanged && { transmission: null }), ...given } };
}

/** In the units of the flags. */
export function reportedParameters(parameters: Parameters): Record<string, number> {
  return Object.fromEntries(
    parameterFlags.map((each) => [each.reportedAs, tidied(parameters[each.parameter] - zeroOf(each))]),
  );
}
