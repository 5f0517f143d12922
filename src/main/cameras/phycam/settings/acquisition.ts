import type { FieldAccess } from "../driver/field-access";
import type { PhycamDevice } from "../driver/phycam-device";
import { awaitReset, setFastTiming, setSensorPower } from "../driver/sequences";
import { triggerModes } from "../protocol/codes";
import { type Field, fields } from "../protocol/fields";
import {
  enumeration,
  FROM_DRIVER_SOURCE,
  fieldSettings,
  flag,
  type PhycamAction,
  type PhycamSetting,
  reach,
  wholeNumber,
} from "./field-setting";

const TRIGGER = "Trigger and strobe";
const MODULE = "Module";

export const GPIO_CONSEQUENCE =
  "What these pins are wired to is not documented. Driving one against another output can damage the camera or the board.";

function writeTriggerMode(device: PhycamDevice, mode: number): Promise<void> {
  const { access } = device;
  return device.change("timing", async () => {
    await access.write(fields.triggerMode, mode);
    // A software trigger leaves sampling off, and neither other mode makes a frame without it.
    if (access.canWrite(fields.sampling)) await access.write(fields.sampling, Number(mode !== triggerModes.software));
  });
}

export function triggerSettings(access: FieldAccess): PhycamSetting[] {
  return fieldSettings(access, TRIGGER, [
    {
      id: "trigger.mode",
      label: "Trigger mode",
      help: "What starts a frame. A hardware trigger starts one when CAM_TRIG rises, and more for as long as it stays high.",
      everyday: true,
      field: fields.triggerMode,
      codec: enumeration(triggerModes, { continuous: "Continuous", hardware: "Hardware", software: "Software" }),
      default: "continuous",
      invalidates: ["trigger.sampling"],
      write: writeTriggerMode,
    },
    {
      id: "trigger.sampling",
      label: "Sampling",
      help: "Switch it off to pause the camera.",
      field: fields.sampling,
      codec: flag,
      default: true,
      transient: true,
      appliesWhen: [
        { setting: "trigger.mode", oneOf: ["continuous", "hardware"], reason: "The software trigger sets it." },
      ],
    },
    {
      id: "strobe.enabled",
      label: "Strobe output",
      help: "Holds CAM_STRO high while a frame is sampled and read out.",
      field: fields.strobe,
      codec: flag,
      default: false,
    },
  ]);
}

export function moduleSettings(access: FieldAccess): PhycamSetting[] {
  const gpio = { codec: wholeNumber(3), unverified: FROM_DRIVER_SOURCE, consequence: GPIO_CONSEQUENCE };
  return fieldSettings(access, MODULE, [
    {
      id: "sensor.power",
      label: "Sensor power",
      help: "Without it the module still answers, but makes no frames.",
      field: fields.sensorPower,
      codec: flag,
      transient: true,
      unverified: FROM_DRIVER_SOURCE,
      write: (device, on) => device.change("timing", () => setSensorPower(access, on === 1)),
    },
    {
      id: "sensor.fastTiming",
      label: "Fast sensor timing",
      help: "Runs the sensor with its faster timing. The sensor is switched off for a moment to change it.",
      field: fields.fastTiming,
      codec: flag,
      restartsStream: true,
      unverified: FROM_DRIVER_SOURCE,
      write: (_, on) => setFastTiming(access, on === 1),
    },
    {
      id: "gpio.direction",
      label: "GPIO direction bits",
      help: "One bit for each of the two pins. Which value means output is not documented.",
      field: fields.gpioDirection,
      ...gpio,
    },
    {
      id: "gpio.level",
      label: "GPIO level bits",
      help: "One bit for each of the two pins.",
      field: fields.gpioLevel,
      ...gpio,
    },
  ]);
}

function reset(access: FieldAccess, bit: Field): Pick<PhycamAction, "group" | "restartsStream" | "wire"> {
  return {
    group: MODULE,
    restartsStream: true,
    ...reach(access, bit),
    wire: {
      async run(device): Promise<undefined> {
        await device.change("timing", async () => {
          await access.write(bit, 1);
          await awaitReset(access);
        });
        if (bit === fields.moduleReset) device.embeddedRowsDeclined = false;
      },
    },
  };
}

export function acquisitionActions(access: FieldAccess): PhycamAction[] {
  return [
    {
      id: "trigger.software",
      label: "Trigger a frame",
      group: TRIGGER,
      help: "Takes one frame.",
      everyday: true,
      appliesWhen: [
        { setting: "trigger.mode", oneOf: ["software"], reason: "Set the trigger mode to software first." },
      ],
      ...reach(access, fields.sampling),
      wire: {
        async run(): Promise<undefined> {
          await access.write(fields.sampling, 1);
        },
      },
    },
    {
      id: "power.reboot",
      label: "Reset the module",
      help: "Restarts the camera with every register at its default, as after switching it on.",
      invalidates: "all",
      ...reset(access, fields.moduleReset),
    },
    {
      id: "sensor.reset",
      label: "Reset the sensor",
      help: "Restarts the thermopile array alone.",
      unverified: FROM_DRIVER_SOURCE,
      ...reset(access, fields.sensorReset),
    },
  ];
}
