import type { Size } from "../../../../core/measure/region";
import type { SourceInfo } from "../../../../core/source";
import type { BosonClient } from "../protocol/client";
import { unlessRefused } from "../protocol/refusal";
import { telemetryFields } from "../telemetry";
import { imageHeight } from "../video/telemetry-rows";

export interface Identity {
  size: Size;
  serialNumber: number;
  partNumber: string;
  firmware: number[];
  radiometric: boolean;
  /** The export model, under 9 Hz. */
  slow: boolean;
  shutter: boolean;
  horizontalFovDeg?: number;
}

/** As in 20640A032-6IARX: housing, columns, lens with its field of view, and speed. */
const PART_NUMBER = /^(\d\d)(320|640)[A-Z][A-Z0-9](\d\d)(?:-([69]))?/;
const SHUTTERLESS_HOUSING = "21";
const SLOW_RATE_HZ = 9;

export function parsePartNumber(partNumber: string): Partial<Identity> {
  const [, housing, columns, fov, speed] = PART_NUMBER.exec(partNumber) ?? [];
  if (!columns) return {};
  const width = Number(columns);
  return {
    size: { width, height: imageHeight(width) },
    shutter: housing !== SHUTTERLESS_HOUSING,
    slow: speed === "9",
    horizontalFovDeg: Number(fov) || undefined,
  };
}

export async function identify(client: BosonClient): Promise<Identity> {
  const partNumber = await client.text("bosonGetCameraPN");
  const part = parsePartNumber(partNumber);
  return {
    partNumber,
    size: part.size ?? (await sensorSize(client)),
    shutter: part.shutter ?? true,
    horizontalFovDeg: part.horizontalFovDeg,
    serialNumber: await client.number("bosonGetCameraSN"),
    firmware: await client.numbers("bosonGetSoftwareRev"),
    radiometric: (await unlessRefused(client.number("radiometryGetRadiometryCapable"))) === 1,
    slow: part.slow || (await client.number("sysctrlGetCameraFrameRate")) <= SLOW_RATE_HZ,
  };
}

async function sensorSize(client: BosonClient): Promise<Size> {
  const [, height, width] = await client.numbers("memGetCaptureSize");
  return { width: width!, height: height! };
}

export function modelName({ width }: Size): string {
  return `Boson ${width}`;
}

export function sourceInfo(size: Size | undefined, identity?: Identity): SourceInfo {
  const name = size ? modelName(size) : "Boson";
  if (!identity) return { name, model: name, details: {}, telemetryFields };
  return {
    name,
    model: name,
    serialNumber: String(identity.serialNumber),
    details: {
      "Part number": identity.partNumber,
      Firmware: identity.firmware.join("."),
      Radiometric: identity.radiometric ? "yes" : "no",
      Shutter: identity.shutter ? "yes" : "no",
    },
    telemetryFields,
    horizontalFovDeg: identity.horizontalFovDeg,
    // At 25 °C ambient. Low gain is specified to 5 K at 250 °C and 10 K at 500 °C.
    accuracy: identity.radiometric
      ? { highGain: { kelvin: 3, percent: 0 }, lowGain: { kelvin: 3, percent: 2 } }
      : undefined,
  };
}
