import { CENTIKELVIN } from "../../../../core/lepton-telemetry/word-offsets";
import { isLarge } from "../models";
import { ffcModes, lockouts, shutterPositions, shutterTemperatureModes } from "../protocol/codes";
import { oem, rad, sys } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import { celsius, flag, named, scaled, seconds, whole } from "./codecs";
import { type LeptonSetting, type SettingFactory, when } from "./setting-factory";

const POWERS_OF_TWO = Object.fromEntries([1, 2, 4, 8, 16, 32, 64, 128].map((frames) => [frames, String(frames)]));

export function ffcSettings(factory: SettingFactory): LeptonSetting[] {
  const make = factory.inGroup("Flat-field correction");
  const { shutter, size, label } = make.model;
  const needsShutter = shutter ? {} : { unavailable: `The ${label} has no shutter.` };
  return [
    make.field(sys.ffcMode, "mode", named({ manual: "Manual", auto: "Automatic", external: "External" }, ffcModes), {
      id: "ffc.mode",
      label: "FFC mode",
      help: "Automatic and manual use the shutter. External leaves it open, so point the camera at an even surface first.",
      everyday: true,
    }),
    make.field(sys.ffcMode, "period", seconds(1), {
      id: "ffc.period",
      label: "Period",
      help: "After this time an FFC is desired, and in automatic mode it is run.",
    }),
    make.field(sys.ffcMode, "tempDelta", scaled({ min: 0, max: 655.35, unit: "K" }, CENTIKELVIN, 2), {
      id: "ffc.temperatureStep",
      label: "Temperature step",
      help: "Once the sensor has warmed or cooled by this much an FFC is desired, and in automatic mode it is run.",
    }),
    make.field(sys.ffcMode, "imminentDelay", whole(0, 0xffff, "frames"), {
      id: "ffc.warningFrames",
      label: "Warning time",
      help: "How long before an automatic FFC it shows as imminent, at 26 frames a second.",
      appliesWhen: when("ffc.mode", "auto", "Applies only in automatic FFC mode."),
    }),
    make.field(sys.ffcMode, "freezeDuringFfc", flag, {
      id: "ffc.freeze",
      label: "Freeze during FFC",
      help: "Repeats the last image during an FFC instead of showing the shutter.",
    }),
    make.value(sys.framesToAverage, named(POWERS_OF_TWO), {
      id: "ffc.frames",
      label: "Frames averaged",
      help: "More frames leave less fixed noise and take longer. 160x120 models always use 8.",
      readOnly: isLarge(size),
    }),
    make.value(oem.ffcTarget, whole(0, MAX_14_BIT, "counts"), {
      id: "ffc.target",
      affectsCalibration: true,
      label: "Target level",
      help: "The count that the even source is corrected to. It is set at the factory.",
    }),
    make.value(sys.ffcState, named({ never: "Never run", imminent: "Imminent", running: "Running", done: "Done" }), {
      id: "ffc.state",
      label: "State",
      help: "Where the camera is in its cycle of corrections.",
    }),
    make.field(sys.ffcMode, "ffcDesired", flag, {
      id: "ffc.desired",
      label: "FFC desired",
      help: "The period or the temperature step has been reached.",
      readOnly: true,
    }),
    make.field(sys.ffcMode, "sinceLastFfc", seconds(0), {
      id: "ffc.sinceLast",
      label: "Time since the last FFC",
      help: "By the camera's own clock.",
      readOnly: true,
    }),
    make.value(
      sys.shutterPosition,
      named({ unknown: "Unknown", idle: "Idle", open: "Open", closed: "Closed", brake: "Brake on" }, shutterPositions),
      {
        id: "shutter.position",
        label: "Shutter position",
        help: "Moves the shutter by hand. A closed shutter hides the scene.",
        transient: true,
        ...needsShutter,
      },
    ),
    make.field(sys.ffcMode, "explicitOpen", flag, {
      id: "shutter.explicitOpen",
      label: "Open the shutter only on command",
      help: "The shutter waits for a command to open instead of opening by itself.",
      ...needsShutter,
    }),
    make.field(sys.ffcMode, "lockout", named({ none: "None", hot: "Too hot", cold: "Too cold" }, lockouts), {
      id: "shutter.lockout",
      label: "Shutter lockout",
      help: "Outside its temperature range the shutter does not move, and no FFC is run with it.",
      readOnly: true,
      ...needsShutter,
    }),
    ...(["close", "open"] as const).map((move) =>
      make.field(oem.shutterProfile, `${move}Frames`, whole(0, 0xffff, "frames"), {
        id: `shutter.${move}Frames`,
        label: `Time to ${move} the shutter`,
        help: `How many frames the shutter is given to ${move}.`,
        ...needsShutter,
      }),
    ),
    make.value(
      rad.shutterTempMode,
      named({ user: "Given below", calibrated: "From the calibration", fixed: "Fixed" }, shutterTemperatureModes),
      {
        id: "shutter.temperatureMode",
        affectsCalibration: true,
        label: "Source of the shutter temperature",
        help: "For an external FFC, choose to give it, and enter the temperature of the even surface.",
      },
    ),
    make.value(rad.shutterTemp, celsius(), {
      id: "shutter.temperature",
      affectsCalibration: true,
      label: "Shutter temperature",
      help: "What the next FFC takes its source to be. An error here shifts every reading.",
      appliesWhen: when("shutter.temperatureMode", "user", "Applies only where the shutter temperature is given."),
    }),
  ];
}
