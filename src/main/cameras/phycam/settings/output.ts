import { InputError } from "../../../../core/errors";
import type { Rectangle } from "../../../../core/measure/region";
import { choice, onOff, region } from "../../../../core/settings/value";
import type { FieldAccess } from "../driver/field-access";
import type { PhycamDevice } from "../driver/phycam-device";
import { fields } from "../protocol/fields";
import {
  type Bits,
  cropOf,
  depths,
  hasEmbeddedRows,
  isWholeSensor,
  SMALLEST_CROP,
  wholeSensor,
} from "../protocol/format";
import { fixActions } from "../video/reasons";
import { FROM_DRIVER_SOURCE, fieldSettings, flag, type PhycamAction, type PhycamSetting, reach } from "./field-setting";

const group = "Output";

async function sendWholeSensor(device: PhycamDevice, embedded: boolean): Promise<void> {
  const { access } = device;
  await access.writeFormat({ ...(await access.readFormat()), ...wholeSensor(access.model, embedded) });
  device.embeddedRowsDeclined = !embedded;
}

function formatSettings(access: FieldAccess): PhycamSetting[] {
  const { model } = access;
  const { width, height } = model;
  return [
    {
      id: "output.depth",
      label: "Bit depth",
      group,
      help: "At 16 bits each count is 0.1 K over the whole range. Fewer bits span the temperature window. 12 bits need both multipurpose pins jumpered as data lines.",
      everyday: true,
      value: choice(Object.fromEntries(depths.map(({ bits }) => [bits, `${bits} bits`]))),
      default: "10",
      restartsStream: true,
      invalidates: ["output.embeddedData"],
      ...reach(access, fields.depth, true),
      wire: {
        read: async () => String((await access.readFormat()).bits),
        write: (_, bits) => access.writeDepth(Number(bits) as Bits),
      },
    },
    {
      id: "crop.region",
      label: "Crop",
      group,
      help: "The part of the sensor that is sent. A cropped frame has no embedded data, so give it a manual window or 16 bits for exact temperatures.",
      value: region({ width, height, minWidth: SMALLEST_CROP, minHeight: SMALLEST_CROP }),
      default: wholeSensor(model, false),
      restartsStream: true,
      invalidates: ["output.embeddedData"],
      ...reach(access, fields.width, true),
      wire: {
        read: async () => cropOf(await access.readFormat(), model),
        async write(_, value): Promise<void> {
          const format = await access.readFormat();
          const crop = value as Rectangle;
          if (isWholeSensor(crop, model) && hasEmbeddedRows(format, model)) return;
          await access.writeFormat({ ...format, ...crop });
        },
      },
    },
    {
      id: "output.embeddedData",
      label: "Embedded data",
      group,
      help: "Two extra rows carry each frame's own window and statistics. Below 16 bits, starting uncropped video switches them on unless you have switched them off.",
      value: onOff,
      default: false,
      restartsStream: true,
      after: ["crop.region", "output.depth"],
      ...reach(access, fields.height, true),
      wire: {
        read: async () => hasEmbeddedRows(await access.readFormat(), model),
        async write(device, on): Promise<void> {
          if (isWholeSensor(await access.readFormat(), model)) return sendWholeSensor(device, on === true);
          if (on)
            throw new InputError(
              `A cropped frame cannot carry embedded data. Set crop.region to 0,0,${width},${height} first.`,
            );
        },
      },
    },
  ];
}

export function outputSettings(access: FieldAccess): PhycamSetting[] {
  const interfaceSettings = fieldSettings(access, group, [
    {
      id: "output.accuracy",
      label: "Accurate rounding",
      help: "Keeps the scaling error within half a count instead of one, for a slower output.",
      field: fields.accuracy,
      codec: flag,
      default: true,
    },
    {
      id: "output.performance",
      label: "Interface performance",
      help: "The performance bit of the parallel interface. Its effect on the timing is not documented.",
      field: fields.performance,
      codec: flag,
      unverified: FROM_DRIVER_SOURCE,
    },
    {
      id: "output.clockPolarity",
      label: "Pixel clock polarity",
      help: "Moves the data to the other edge of the pixel clock. The capture port must sample on the matching edge.",
      field: fields.clockPolarity,
      codec: flag,
      restartsStream: true,
      unverified: FROM_DRIVER_SOURCE,
    },
    {
      id: "output.embeddedBit",
      label: "Embedded data bit",
      help: "A bit of this name exists, but it is the frame size that switches embedded data on.",
      field: fields.embeddedBit,
      codec: flag,
      restartsStream: true,
      unverified: "PHYTEC's Linux driver names it and never uses it.",
    },
  ]);
  return [...formatSettings(access), ...interfaceSettings];
}

export const embedRows: PhycamAction = {
  id: fixActions.embeddedRows.action,
  label: fixActions.embeddedRows.label,
  group,
  help: "Removes any crop and switches embedded data on, so that each frame carries its own window.",
  restartsStream: true,
  invalidates: ["crop.region", "output.embeddedData"],
  wire: {
    async run(device): Promise<undefined> {
      await sendWholeSensor(device, true);
    },
  },
};
