import { InputError } from "../../../../core/errors";
import { type ActionResult, FFC_ACTION } from "../../../../core/settings/descriptors";
import type { Action } from "../../control-table";
import type { LeptonDevice } from "../driver/lepton-device";
import { type LeptonModel, whyLacking } from "../models";
import { ffcModes, lockouts, outputFormats } from "../protocol/codes";
import type { Command } from "../protocol/command";
import { agc, oem, rad, sys, vid } from "../protocol/commands";
import { RESTORE_TEMPERATURES_ACTION } from "../video/interpret-frame";
import { consequences, streamChanging } from "./hazards";

type LeptonAction = Action<LeptonDevice>;
type About = Pick<LeptonAction, "id" | "label" | "group" | "help"> & Partial<LeptonAction>;

const FFC = "Flat-field correction";

export function leptonActions(model: LeptonModel, overUsb: boolean): LeptonAction[] {
  const action = (
    command: Command,
    about: About,
    run = (device: LeptonDevice): Promise<unknown> => device.run(command),
    message?: string,
  ): LeptonAction => ({
    register: command.byteLength > 0 ? command.name : undefined,
    unavailable: whyLacking(model, command.models),
    consequence: consequences.get(command),
    restartsStream: streamChanging.includes(command),
    ...about,
    wire: { run: (device) => run(device).then(() => ({ message })) },
  });
  const correction = (command: Command, status: Command<"value">, about: Omit<About, "group">): LeptonAction =>
    action(command, { group: FFC, consequence: undefined, ...about }, (device) => correct(device, command, status));
  const needsI2c = overUsb ? { unavailable: "A PureThermal board manages the camera's power itself." } : {};
  return [
    correction(sys.runFfc, sys.ffcStatus, {
      id: FFC_ACTION,
      label: "Run FFC",
      help: "Evens out the image against the shutter, or in external mode against whatever is in view.",
      everyday: true,
    }),
    correction(rad.runFfc, rad.runStatus, {
      id: "ffc.runRadiometric",
      label: "Run radiometric FFC",
      help: "An FFC that also renews the camera's overall gain and offset.",
    }),
    correction(oem.ffcTarget, oem.status, {
      id: "ffc.runToTarget",
      label: "Run FFC to the target level",
      help: "An FFC that brings the even source to the target level.",
    }),
    action(
      sys.frameAverage,
      { id: "ffc.averageFrames", label: "Average frames", group: FFC, help: "Runs the camera's own frame averaging." },
      (device) => device.runJob(sys.frameAverage, sys.ffcStatus),
    ),
    {
      id: RESTORE_TEMPERATURES_ACTION,
      label: model.radiometric ? "Get temperatures" : "Get the sensor's counts",
      group: "Radiometry",
      help: "Chooses Raw14 with telemetry, ends a freeze, switches AGC off and, on radiometric models, radiometry and TLinear on.",
      restartsStream: true,
      invalidates: "all",
      wire: { run: restoreTemperatures },
    },
    action(
      sys.ping,
      { id: "system.ping", label: "Ping", group: "System", help: "Checks that the camera answers." },
      undefined,
      "The camera answers.",
    ),
    action(oem.reboot, {
      id: "power.reboot",
      label: "Reboot",
      group: "System",
      help: "Restarts the camera, which returns every setting to its power-on value.",
      invalidates: "all",
    }),
    action(oem.powerDown, {
      id: "power.down",
      label: "Power down",
      group: "System",
      help: "Stops the camera, which then draws about 5 mW.",
      ...needsI2c,
    }),
    {
      id: "power.wake",
      label: "Wake",
      group: "System",
      help: "Boots a camera that is powered down. It works once for each time that power is applied.",
      restartsStream: true,
      invalidates: "all",
      ...needsI2c,
      wire: { run: (device) => device.wake().then(() => undefined) },
    },
    action(
      oem.userDefaults,
      {
        id: "defaults.save",
        label: "Burn user defaults",
        group: "System",
        help: "Makes the present settings the power-on values, for good. It needs 5.9 V on pin 17.",
        invalidates: ["defaults.written"],
      },
      burnUserDefaults,
      "The settings are in the one-time memory.",
    ),
    action(oem.restoreUserDefaults, {
      id: "defaults.restore",
      label: "Restore user defaults",
      group: "System",
      help: "Returns to the settings in the one-time memory.",
      appliesWhen: [{ setting: "defaults.written", oneOf: [true], reason: "No user defaults have been written." }],
      invalidates: "all",
    }),
  ];
}

async function correct(device: LeptonDevice, command: Command, status: Command<"value">): Promise<void> {
  const { mode, lockout } = await device.get(sys.ffcMode);
  if (mode !== ffcModes.external && lockout !== lockouts.none) {
    const cause = lockout === lockouts.hot ? "hot" : "cold";
    throw new InputError(`The camera is too ${cause} to move its shutter. Wait, or use the external FFC mode.`);
  }
  device.correcting = true;
  try {
    await device.runJob(command, status);
  } finally {
    device.correcting = false;
  }
}

async function restoreTemperatures(device: LeptonDevice): Promise<ActionResult | undefined> {
  if (!device.overUsb) {
    await device.update(oem.outputFormat, { value: outputFormats.raw14 });
    await device.update(sys.telemetryEnable, { value: 1 });
  }
  await device.update(agc.enable, { value: 0 });
  if (await device.output.isFrozen()) await device.update(vid.freeze, { value: 0 });
  if (!device.model.radiometric) return undefined;
  await device.update(rad.enable, { value: 1 });
  await device.update(rad.tlinearEnable, { value: 1 });
  // Without telemetry, which only the board can switch on here, the resolution has to stay put.
  if (!device.wantsTelemetry) await device.update(rad.tlinearAutoResolution, { value: 0 });
  return undefined;
}

async function burnUserDefaults(device: LeptonDevice): Promise<void> {
  if ((await device.value(oem.userDefaults)) !== 0) {
    throw new InputError("This camera's one-time memory already holds user defaults, and cannot be written again.");
  }
  await device.runJob(oem.userDefaults, oem.status);
  if ((await device.value(oem.userDefaults)) === 0) {
    throw new InputError("The one-time memory was not written. Check that pin 17 has 5.9 V.");
  }
}
