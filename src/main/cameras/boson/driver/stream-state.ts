import type { NoCalibration } from "../../../../core/radiometry/calibration";
import { type CommandName, commands, setterOf } from "../protocol/commands";
import {
  FfcState,
  frameRateHz,
  GainMode,
  STANDBY_SKIP,
  SyncMode,
  TableType,
  TelemetryLocation,
  UsbMode,
} from "../protocol/constants";
import { unlessRefused } from "../protocol/refusal";
import { type Scale, tLinearScale } from "../video/scale";
import { type Core, RESETS, T_LINEAR_SWITCHES } from "./core";
import { environmentGetters, environmentParameters } from "./environment";

export const TEMPERATURES_ON = { label: "Switch to temperatures", action: "radiometry.enable" };

/** What the frames of one stream are read against. */
export interface StreamState {
  scale: Scale;
  /** The rest needs the serial link. */
  core?: {
    serialNumber: number;
    radiometric: boolean;
    ffcState: number;
    gainMode: number;
    /** Known only in a fixed gain mode. */
    lowGain?: boolean;
    telemetryFirst: boolean;
    frameRateHz: number;
    /** No frames are to be expected. */
    silent: boolean;
    frozen: boolean;
  };
}

const CHANGES_STREAM = new Set<CommandName>([
  ...T_LINEAR_SWITCHES,
  ...RESETS,
  ...environmentGetters.map((getter) => setterOf(commands[getter])!.name),
  "bosonSetGainMode",
  "bosonSetTableNumber",
  "gaoSetTestRampState",
  "roicSetFPARampState",
  "sysctrlSetFreezeState",
  "sysctrlSetOperatingMode",
  "roicSetFrameSkip",
  "bosonSetExtSyncMode",
  "telemetrySetLocation",
]);

/** The state is read as a stream starts, so whatever changes it must restart the stream. No queued frame then outlives it. */
export function changesStream(command: CommandName): boolean {
  return CHANGES_STREAM.has(command);
}

/** With `setUp`, a radiometric core that gives plain counts is first switched to temperatures. */
export async function readStreamState(core: Core, setUp: boolean, signal: AbortSignal): Promise<StreamState> {
  const { client, identity } = core;
  const optional = (name: CommandName): Promise<number | undefined> => unlessRefused(client.number(name));
  // Where temperatures depend on it, a refusal must not pass for "not frozen".
  const frozen = Boolean(
    await (identity.radiometric ? client.number("sysctrlGetFreezeState") : optional("sysctrlGetFreezeState")),
  );
  const scale = await readScale(core, { setUp, frozen }, signal);
  const gainMode = await client.number("bosonGetGainMode");
  const table = await optional("bosonGetCurrentTableType");
  const settled =
    (gainMode === GainMode.low && table === TableType.lowGain) ||
    (gainMode === GainMode.high && table === TableType.highGain);
  const skip = (await optional("roicGetFrameSkip")) ?? 0;
  const slave = !identity.slow && (await optional("bosonGetExtSyncMode")) === SyncMode.slave;
  return {
    scale,
    core: {
      serialNumber: identity.serialNumber,
      radiometric: identity.radiometric,
      gainMode,
      frozen,
      lowGain: settled ? gainMode === GainMode.low : undefined,
      telemetryFirst: (await client.number("telemetryGetLocation")) === TelemetryLocation.first,
      frameRateHz: frameRateHz(identity.slow, (await client.number("gaoGetAveragerState")) === 1, skip),
      silent: skip === STANDBY_SKIP || slave || Boolean(await optional("bosonGetLowPowerMode")),
      // The FFC that follows a gain switch repeats an image in the old gain, and only telemetry would give that away.
      ffcState: await core.ffcStateOnce((state) => state !== FfcState.running, signal),
    },
  };
}

async function readScale(
  core: Core,
  { setUp, frozen }: { setUp: boolean; frozen: boolean },
  signal: AbortSignal,
): Promise<Scale> {
  const { client } = core;
  if ((await client.number("gaoGetTestRampState")) || (await client.number("roicGetFPARampState"))) {
    return counts("The Boson is showing a test pattern. Stop it to see the scene.", {
      label: "Stop the test pattern",
      action: "testPattern.stop",
    });
  }
  if (!core.identity.radiometric)
    return counts("This Boson is not a radiometric model, so its counts are not temperatures.");
  if (frozen) {
    return counts("The Boson's video is frozen, so it does not show present temperatures.", TEMPERATURES_ON);
  }
  if (await isTLinear(core)) {
    // The factors read back as written, even where nobody has put them into force yet.
    await core.refreshTemperatureTables();
  } else {
    const switches = setUp && !core.outputChosen;
    if (switches) await core.switchToTemperatures(signal);
    if (!switches || !(await isTLinear(core)))
      return counts("The Boson's T-linear output is off. Switch it on to get temperatures.", TEMPERATURES_ON);
  }
  const factors: number[] = [];
  for (const getter of environmentGetters) factors.push(await client.number(getter));
  return tLinearScale(environmentParameters(factors));
}

async function isTLinear({ client }: Core): Promise<boolean> {
  return (
    (await client.number("sysctrlGetUsbVideoIR16Mode")) === UsbMode.tLinear &&
    (await client.number("TLinearGetControl")) === 1 &&
    (await client.number("radiometryGetTempStableEnable")) === 1
  );
}

function counts(reason: string, fix?: NoCalibration["fix"]): Scale {
  const calibration: NoCalibration = { kind: "none", reason, fix };
  return () => calibration;
}
