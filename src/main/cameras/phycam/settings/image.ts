import { integer, text } from "../../../../core/settings/value";
import type { FieldAccess } from "../driver/field-access";
import { averagings, filters, testPatterns } from "../protocol/codes";
import { deadPixelFields, fields } from "../protocol/fields";
import { MAX_DEAD_PIXELS } from "../protocol/registers";
import { fixActions } from "../video/reasons";
import {
  enumeration,
  FROM_DRIVER_SOURCE,
  fieldSettings,
  flag,
  type PhycamAction,
  type PhycamSetting,
  reach,
} from "./field-setting";

const IMAGE = "Image";
const MOVED_TO_CONTROL6 = "PHYTEC's Linux driver has it here, but the later manual has it in CONTROL6.";

const averaging = enumeration(averagings, { off: "Off", weak: "2 frames", medium: "3 frames", strong: "4 frames" });

export function noiseSettings(access: FieldAccess): PhycamSetting[] {
  return fieldSettings(access, "Noise reduction", [
    {
      id: "noise.averaging",
      label: "Averaging",
      help: "A moving average of each pixel over time. It keeps edges sharp, but smears what moves.",
      everyday: true,
      field: fields.averaging,
      codec: averaging,
      default: "weak",
    },
    {
      id: "noise.filter",
      label: "Spatial filter",
      help: "Combines each pixel with its eight neighbours. Switch it off to measure small objects.",
      everyday: true,
      field: fields.filter,
      codec: enumeration(filters, {
        off: "Off",
        box: "Box blur",
        binomial: "Binomial",
        gaussian: "Gaussian",
        median: "Median",
      }),
      default: "gaussian",
    },
    {
      id: "noise.earlyAveraging",
      label: "Averaging (early firmware)",
      help: "The moving average of firmware from before 2018. Later firmware may ignore it.",
      field: fields.earlyAveraging,
      codec: averaging,
      unverified: MOVED_TO_CONTROL6,
    },
    {
      id: "noise.earlyMedian",
      label: "Median filter (early firmware)",
      help: "The median filter of firmware from before 2018. Later firmware may ignore it.",
      field: fields.earlyMedian,
      codec: flag,
      unverified: MOVED_TO_CONTROL6,
    },
  ]);
}

export function imageSettings(access: FieldAccess): PhycamSetting[] {
  return fieldSettings(access, IMAGE, [
    {
      id: "mirror.horizontal",
      affectsCalibration: true,
      label: "Mirror left to right",
      help: "The camera sends each row in reverse.",
      field: fields.mirrorX,
      codec: flag,
      unverified: FROM_DRIVER_SOURCE,
    },
    {
      id: "mirror.vertical",
      affectsCalibration: true,
      label: "Mirror top to bottom",
      help: "The camera sends the bottom row first.",
      field: fields.mirrorY,
      codec: flag,
      unverified: FROM_DRIVER_SOURCE,
    },
    {
      id: "testPattern.mode",
      label: "Test pattern",
      help: "Replaces the image, to check the data lines. Frames then have no temperatures.",
      field: fields.testPattern,
      codec: enumeration(testPatterns, {
        off: "Off",
        counting: "Counting",
        "walking-bit": "Walking bit",
        "horizontal-bars": "Horizontal bars",
        "vertical-bars": "Vertical bars",
        mosaic: "Mosaic",
      }),
      default: "off",
      transient: true,
      unverified: FROM_DRIVER_SOURCE,
    },
  ]);
}

export function deadPixelSettings(access: FieldAccess): PhycamSetting[] {
  const group = "Dead pixels";
  const { width } = access.model;
  const position = (pixel: number): string => `${pixel % width},${Math.floor(pixel / width)}`;
  return [
    ...fieldSettings(access, group, [
      {
        id: "deadPixels.correction",
        label: "Dead pixel correction",
        help: "Fills each dead pixel in from its neighbours.",
        field: fields.deadPixelCorrection,
        codec: flag,
      },
    ]),
    {
      id: "deadPixels.count",
      label: "Dead pixels",
      group,
      help: "How many were found when the sensor was made.",
      value: integer(0, MAX_DEAD_PIXELS),
      ...reach(access, fields.deadPixelCount, true),
      wire: { read: async () => (await access.readDeadPixels()).length },
    },
    {
      id: "deadPixels.positions",
      label: "Dead pixel positions",
      group,
      help: "The column and row of each on the sensor, before mirroring and cropping.",
      value: text(),
      ...reach(access, deadPixelFields[0]!, true),
      wire: { read: async () => (await access.readDeadPixels()).map(position).join("; ") || "none" },
    },
  ];
}

export const testPatternOff: PhycamAction = {
  id: fixActions.testPatternOff.action,
  label: fixActions.testPatternOff.label,
  group: IMAGE,
  help: "Brings the thermal image back.",
  invalidates: ["testPattern.mode"],
  wire: {
    async run(device): Promise<undefined> {
      await device.write(fields.testPattern, testPatterns.off);
    },
  },
};
