import { appliedParameters } from "../../../../core/lepton-telemetry/applied-parameters";
import { neutralParameters } from "../../../../core/radiometry/parameters";
import type { LeptonModel } from "../models";
import { gainModes, kelvinPerCountOf } from "../protocol/codes";
import type { Command } from "../protocol/command";
import type { CommandLink } from "../protocol/command-link";
import { agc, rad, sys } from "../protocol/commands";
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
    parameters: (scene && appliedParameters((name) => scene[name])) ?? neutralParameters,
  };
}
