import type { Condition } from "../../../../core/settings/descriptors";
import { choice, integer, type Value } from "../../../../core/settings/value";
import type { Core } from "../driver/core";
import type { Identity } from "../driver/identity";
import { FfcMode, FlashArea } from "../protocol/constants";
import { unlessRefused } from "../protocol/refusal";
import { choices, flag, tenths, U16_MAX, U32_MAX, whole } from "./codecs";
import {
  action,
  group,
  parameter,
  reported,
  type Section,
  type SettingBinding,
  sends,
  setting,
  stored,
} from "./declare";

const DAY_S = 86_400;
const AUTO_TABLE = "external-auto-table";
const EXTERNAL_MODES = { external: "External", [AUTO_TABLE]: "External, with automatic table switch" };
const wireModes = choices({ manual: "Manual", automatic: "Automatic", external: "External" });
const ownLowGain: Condition[] = [
  { setting: "ffc.lowGain.separate", oneOf: [true], reason: "Low gain shares the high-gain triggers." },
];
const STATUS = ["ffc.state", "ffc.desired", "ffc.lastFrame", "ffc.lastTemperature"];

/** The manual's fourth mode is the external one together with a flag. */
function modeBinding(shutter: boolean): SettingBinding {
  return {
    value: choice(shutter ? { automatic: "Automatic", manual: "Manual", ...EXTERNAL_MODES } : EXTERNAL_MODES),
    default: shutter ? "automatic" : "external",
    register: "bosonFFCMode",
    wire: {
      async read({ client }: Core): Promise<Value> {
        const mode = await client.number("bosonGetFFCMode");
        const switches =
          mode === FfcMode.external && (await unlessRefused(client.number("bosonGetTauExtFfcCompatibilityMode")));
        return switches ? AUTO_TABLE : wireModes.decode([mode]);
      },
      async write({ client }: Core, mode: Value): Promise<void> {
        await unlessRefused(client.call("bosonSetTauExtFfcCompatibilityMode", Number(mode === AUTO_TABLE)));
        await client.call("bosonSetFFCMode", ...wireModes.encode(mode === AUTO_TABLE ? "external" : mode));
      },
    },
  };
}

export function ffcSection({ shutter }: Identity): Section {
  return [
    ...group("Flat-field correction", [
      action(
        "ffc.run",
        "Run FFC",
        "Evens out the pixels, holding the image for under a second. In the external modes, point the camera at a uniform surface first.",
        { wire: { run: async (core) => void (await core.runFfc()) } },
        { everyday: true, invalidates: STATUS },
      ),
      setting(
        "ffc.mode",
        "FFC mode",
        "Whether the core corrects by itself, only when told, or when told and against an outside surface.",
        modeBinding(shutter),
        { everyday: true },
      ),
      setting(
        "ffc.period",
        "FFC period",
        "The longest time between corrections. 0 switches the timer off.",
        stored("bosonGetFFCFrameThreshold", whole(0, DAY_S, "s")),
        { default: 300, everyday: true },
      ),
      setting(
        "ffc.temperatureDelta",
        "Temperature change",
        "The drift of the sensor that calls for a correction. 0 ignores drift.",
        stored("bosonGetFFCTempThreshold", tenths(0, 100, "K")),
        { default: 1 },
      ),
      setting(
        "ffc.lowGain.separate",
        "Own triggers in low gain",
        "Gives low gain its own period and temperature change.",
        stored("bosonGetffcHighLowGainThresholdMode", flag),
      ),
      setting(
        "ffc.lowGain.period",
        "Period in low gain",
        "The longest time between corrections in low gain.",
        stored("bosonGetFFCFrameThresholdLowGain", whole(0, DAY_S, "s")),
        { appliesWhen: ownLowGain },
      ),
      setting(
        "ffc.lowGain.temperatureDelta",
        "Temperature change in low gain",
        "The drift that calls for a correction in low gain.",
        stored("bosonGetFFCTempThresholdLowGain", tenths(0, 100, "K")),
        { appliesWhen: ownLowGain },
      ),
      setting(
        "ffc.frames",
        "Frames averaged",
        "More frames leave less fixed noise, and take longer.",
        stored("gaoGetNumFFCFrames", choices({ 2: "2", 4: "4", 8: "8", 16: "16" }, [2, 4, 8, 16])),
        { default: shutter ? "8" : "16" },
      ),
      setting(
        "ffc.warnTime",
        "Warning time",
        "For how long an automatic correction is announced.",
        stored("bosonGetFFCWarnTimeInSecx10", tenths(0, 60, "s")),
        { default: 2 },
      ),
      setting(
        "ffc.startupPeriod",
        "Start-up period",
        "For this long after power-on, a third of the temperature change is enough.",
        stored("bosonGetTimeForQuickFFCsInSecs", whole(0, DAY_S, "s")),
        { default: 90 },
      ),
      setting(
        "ffc.state",
        "State",
        "How far the latest correction has come.",
        reported(
          "bosonGetFfcStatus",
          choices({ never: "Never run", imminent: "Imminent", running: "Running", complete: "Complete" }),
        ),
      ),
      setting(
        "ffc.desired",
        "FFC desired",
        "The core would have corrected by now in automatic mode.",
        reported("bosonGetFfcDesired", flag),
      ),
      setting(
        "ffc.lastFrame",
        "Frame at last FFC",
        "The frame counter at the latest correction in this gain state.",
        reported("bosonGetLastFFCFrameCount", whole(0, U32_MAX)),
      ),
      setting(
        "ffc.lastTemperature",
        "Sensor at last FFC",
        "The sensor's temperature at the latest correction in this gain state, or 0 without one.",
        reported("bosonGetLastFFCTempDegKx10", tenths(0, U16_MAX / 10, "K")),
      ),
    ]),
    ...group("Stored FFC (NVFFC)", [
      action(
        "nvffc.write",
        "Store the FFC map",
        "Keeps the present correction for the next start in manual or external mode.",
        sends("bosonWriteLensNvFfcToFlash"),
        { invalidates: "all" },
      ),
      action(
        "nvffc.erase",
        "Erase a stored FFC map",
        "Removes the correction stored for one lens.",
        sends("memEraseFlash", [parameter("lens", "Lens", integer(0, 1), 0)], ({ lens }) => [
          FlashArea.nvffc,
          Number(lens),
        ]),
        {
          consequence: "This erases the FFC map that is stored in the core's flash for that lens.",
          unverified: "FLIR publishes no command for this. It erases the flash area of that name.",
          invalidates: "all",
        },
      ),
      ...([0, 1] as const).flatMap((lens) => [
        setting(
          `nvffc.lens${lens}.table`,
          `Lens ${lens}: NUC table`,
          "The table in which the stored map was made.",
          reported(`bosonGetNvFFCNucTableNumberLens${lens}`, whole(-(2 ** 31), 2 ** 31 - 1)),
        ),
        setting(
          `nvffc.lens${lens}.temperature`,
          `Lens ${lens}: sensor temperature`,
          "The sensor's temperature when the stored map was made.",
          reported(`bosonGetNvFFCFPATempDegKx10Lens${lens}`, tenths(0, U16_MAX / 10, "K")),
        ),
      ]),
    ]),
  ];
}
