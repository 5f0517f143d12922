import { appliedParameters } from "../../../../core/lepton-telemetry/applied-parameters";
import { neutralParameters } from "../../../../core/radiometry/parameters";
import type { LeptonModel } from "../models";
import { gainModes, kelvinPerCountOf } from "../protocol/codes";
import type { Command } from "../protocol/command";
import type { CommandLink } from "../protocol/command-link";
import { CommandRefused } from "../protocol/command-refused";
import { agc, rad, sys, vid } from "../protocol/commands";
import type { ReportedOutput } from "../video/interpret-frame";

/** The commands that `readOutput` depends on. */
export const outputCommands: readonly Command[] = [
  agc.enable,
  rad.enable,
  rad.tlinearEnable,
  rad.tlinearResolution,
  rad.tlinearAutoResolution,
  rad.sceneParams,
  sys.gainMode,
  vid.freeze,
];

export async function readOutput(link: CommandLink, { radiometric }: LeptonModel): Promise<ReportedOutput> {
  const radiometricValue = async (command: Command<"value">): Promise<number> =>
    radiometric ? link.value(command) : 0;
  const scene = radiometric ? await link.get(rad.sceneParams) : undefined;
  return {
    agc: (await link.value(agc.enable)) === 1,
    radiometry: (await radiometricValue(rad.enable)) === 1,
    tlinear: (await radiometricValue(rad.tlinearEnable)) === 1,
    kelvinPerCount: kelvinPerCountOf(await radiometricValue(rad.tlinearResolution)),
    autoResolution: (await radiometricValue(rad.tlinearAutoResolution)) === 1,
    lowGain: (await radiometricValue(sys.gainMode)) === gainModes.low,
    frozen: await isFrozen(link),
    parameters: (scene && appliedParameters((name) => scene[name])) ?? neutralParameters,
  };
}

/** A camera that refuses the question still has video worth showing. */
export async function isFrozen(link: CommandLink): Promise<boolean> {
  try {
    return (await link.value(vid.freeze)) === 1;
  } catch (error) {
    if (error instanceof CommandRefused) return false;
    throw error;
  }
}
