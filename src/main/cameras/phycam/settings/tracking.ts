import type { FieldAccess } from "../driver/field-access";
import { trackerModes } from "../protocol/codes";
import { fields, trackerFields } from "../protocol/fields";
import { enumeration, fieldSettings, flag, type PhycamSetting, temperature, wholeNumber } from "./field-setting";

export function sceneSettings(access: FieldAccess): PhycamSetting[] {
  const figures = [
    ["min", "Coldest pixel", fields.sceneMin],
    ["max", "Hottest pixel", fields.sceneMax],
    ["mean", "Mean", fields.sceneMean],
    ["centre", "Centre", fields.sceneCentre],
  ] as const;
  const help = "Measured by the camera in its latest frame, without any correction for emissivity.";
  return fieldSettings(
    access,
    "Scene",
    figures.map(([key, label, field]) => ({ id: `scene.${key}`, label, help, field, codec: temperature })),
  );
}

export function trackerSettings(access: FieldAccess): PhycamSetting[] {
  const { width, height } = access.model;
  return trackerFields.flatMap((tracker, index) => {
    const id = `tracker${index}`;
    const label = `Tracker ${index}`;
    const centre = index === 0 ? " It is also the middle of a window centred on tracker 0." : "";
    return fieldSettings(access, "Trackers", [
      {
        id: `${id}.mode`,
        label: `${label} mode`,
        help: "Follows the temperature of one pixel, or raises a flag while any pixel is at or past a threshold.",
        field: tracker.mode,
        codec: enumeration(trackerModes, {
          off: "Off",
          pixel: "Follow a pixel",
          below: "Flag at or below",
          above: "Flag at or above",
        }),
        default: "off",
        invalidates: [`${id}.temperature`, `${id}.flag`],
      },
      {
        id: `${id}.pixel`,
        label: `${label} pixel`,
        help: `The pixel to follow: its row times ${width}, plus its column. A dead pixel gives no reading.`,
        field: tracker.pixel,
        codec: wholeNumber(width * height - 1),
        default: 0,
        invalidates: [`${id}.temperature`],
        appliesWhen: [{ setting: `${id}.mode`, oneOf: ["pixel"], reason: "Applies only while it follows a pixel." }],
      },
      {
        id: `${id}.temperature`,
        label: `${label} temperature`,
        help: `The threshold. While the tracker follows a pixel, the reading is in the telemetry.${centre}`,
        field: tracker.temperature,
        codec: temperature,
        default: temperature.decode(0),
        invalidates: [`${id}.flag`],
        appliesWhen: [
          {
            setting: `${id}.mode`,
            oneOf: ["above", "below", "off"],
            reason: "The camera sets it while the tracker follows a pixel.",
          },
        ],
      },
      {
        id: `${id}.flag`,
        label: `${label} flag`,
        help: "Whether a pixel of the latest frame reached the threshold.",
        field: tracker.flag,
        codec: flag,
      },
    ]);
  });
}
