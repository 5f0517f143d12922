import { hexNumber } from "../../../../core/hex";
import { text } from "../../../../core/settings/value";
import type { FieldAccess } from "../driver/field-access";
import type { PhycamDevice } from "../driver/phycam-device";
import { meterings, windowModes } from "../protocol/codes";
import { fields } from "../protocol/fields";
import { fixActions } from "../video/reasons";
import {
  enumeration,
  fieldSettings,
  flag,
  type PhycamAction,
  type PhycamSetting,
  reach,
  temperature,
} from "./field-setting";

const group = "Temperature window";
const limits = ["window.min", "window.max"];

/** The manual has both fields at 0 for a manual window, and an automatic one does not move while metering is 0. */
function writeWindowMode(device: PhycamDevice, mode: number): Promise<void> {
  const { access } = device;
  return device.change("window", async () => {
    await access.write(fields.windowMode, mode);
    if (!access.canWrite(fields.metering, meterings.stopped)) return;
    if (mode === windowModes.manual) await access.write(fields.metering, meterings.stopped);
    else if ((await access.read(fields.metering)) === meterings.stopped)
      await access.write(fields.metering, meterings.image);
  });
}

export function windowSettings(access: FieldAccess): PhycamSetting[] {
  const scaleFactor: PhycamSetting = {
    id: "window.scaleFactor",
    label: "Scale factor (raw)",
    group,
    help: "The camera's counts per decikelvin. Its number format is not documented, so temperatures use the limits instead.",
    value: text(10),
    ...reach(access, fields.scaleHigh, true),
    wire: { read: async () => hexNumber(await access.readScaleFactor(), 8) },
  };
  const settings = fieldSettings(access, group, [
    {
      id: "window.mode",
      label: "Window mode",
      help: "How the camera picks the temperatures that its counts span below 16 bits. The two centred modes give one count for each 0.1 K.",
      everyday: true,
      field: fields.windowMode,
      codec: enumeration(windowModes, {
        manual: "Manual",
        dynamic: "Follow the scene",
        "fixed-min": "Fixed lower limit",
        "fixed-max": "Fixed upper limit",
        mean: "Centred on the mean",
        tracker: "Centred on tracker 0",
      }),
      default: "dynamic",
      invalidates: ["window.metering", ...limits],
      write: writeWindowMode,
    },
    {
      id: "window.min",
      label: "Lower limit",
      help: "The temperature of count 0. Anything colder is marked as under range.",
      everyday: true,
      field: fields.windowMin,
      codec: temperature,
      after: ["window.metering"],
      appliesWhen: [
        { setting: "window.mode", oneOf: ["manual", "fixed-min"], reason: "The camera sets it in this window mode." },
      ],
    },
    {
      id: "window.max",
      label: "Upper limit",
      help: "The temperature of the highest count. Anything hotter is marked as over range.",
      everyday: true,
      field: fields.windowMax,
      codec: temperature,
      after: ["window.metering"],
      appliesWhen: [
        { setting: "window.mode", oneOf: ["manual", "fixed-max"], reason: "The camera sets it in this window mode." },
      ],
    },
    {
      id: "window.metering",
      label: "Metering",
      help: "The pixels that an automatic window goes by. Stopped holds the window where it is.",
      field: fields.metering,
      codec: enumeration(meterings, {
        stopped: "Stopped",
        image: "Whole image",
        centre: "Centre counts double",
        spot: "Central 64 pixels",
      }),
      default: "image",
      appliesWhen: [
        {
          setting: "window.mode",
          oneOf: Object.keys(windowModes).filter((mode) => mode !== "manual"),
          reason: "A manual window needs no metering.",
        },
      ],
    },
    {
      id: "window.overflow",
      label: "Overflow",
      help: "Whether any pixel of the latest frame lay outside the window.",
      field: fields.overflow,
      codec: flag,
    },
  ]);
  return [...settings, scaleFactor];
}

export const automaticWindow: PhycamAction = {
  id: fixActions.automaticWindow.action,
  label: fixActions.automaticWindow.label,
  group,
  help: "Lets the window follow the coldest and hottest pixel again.",
  invalidates: ["window.mode", "window.metering", ...limits],
  wire: {
    async run(device): Promise<undefined> {
      await writeWindowMode(device, windowModes.dynamic);
    },
  },
};
