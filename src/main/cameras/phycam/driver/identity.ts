import type { SourceInfo } from "../../../../core/source";
import type { Options } from "../../options";
import { fields } from "../protocol/fields";
import type { Model } from "../protocol/models";
import { telemetryFields } from "../telemetry";
import { type FieldAccess, readPair } from "./field-access";

export async function readSerialNumber(access: FieldAccess): Promise<string> {
  return String(await readPair(access, fields.serialHigh, fields.serialLow));
}

export async function readFirmware(access: FieldAccess): Promise<string> {
  return `${await access.read(fields.firmwareMajor)}.${await access.read(fields.firmwareMinor)}`;
}

export async function readInfo(model: Model, options: Options, access: FieldAccess | undefined): Promise<SourceInfo> {
  const lens = options.oneOf("lens", Object.keys(model.fovDegByLens));
  const name = `phyCAM ${model.name}`;
  const details: Record<string, string> = {
    Sensor: model.sensor,
    // The manual gives both.
    Accuracy: "±3 K or ±3 %, whichever is larger (lens table); ±2 K ±2 % (sensor table)",
  };
  if (lens) details["Part number"] = `${model.name}-${lens}`;
  if (access) details.Control = access.bus ? "I2C" : "Kernel driver";
  if (access?.bus) details.Firmware = await readFirmware(access);
  return {
    name,
    model: name,
    serialNumber: access?.bus && (await readSerialNumber(access)),
    details,
    telemetryFields,
    frameRateHz: model.frameRateHz,
    horizontalFovDeg: lens ? model.fovDegByLens[lens] : undefined,
    accuracy: { highGain: { kelvin: 3, percent: 3 } },
  };
}
