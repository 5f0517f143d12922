import { checkImageSize } from "../../../core/limits";
import { linearCalibration } from "../../../core/radiometry/calibration";
import type { SourceInfo } from "../../../core/source";
import { wordsOf } from "../../../core/words";
import { damaged } from "../file-faults";
import type { FileContents } from "../format";
import type { AppSegment } from "../jpeg/segments";
import { infoOf, singleFrame } from "../single-frame";
import { type StoredParameters, storedParameters } from "../stored-parameters";
import { storedText } from "../stored-text";
import { USB_KELVIN_PER_COUNT } from "./usb-scale";

const apps = { planes: 2, data: 3, cameraSettings: 4, sensor: 9 } as const;
const planeAt = { picture: 0x20, temperature: 0x30, width: 10 } as const;
const settingAt = { emissivity: 4, transmission: 5, airK: 6, reflectedK: 8, gain: 0x64 } as const;
const sensorAt = { model: 0x40, partNumber: 0x80, serialNumber: 0xc0, firmware: 0x100 } as const;
const SENSOR_TEXT_BYTES = 0x40;
const RATIO_ONE = 128;
const LOW_GAIN = 0;
const LOW_GAIN_DOUBT =
  "Taken in low gain, where the app applies a correction that is not known, so readings may differ.";

/** The JPEG of the P2 Pro's phone app, or null for any other. */
export function readAppJpeg(name: string, segments: AppSegment[]): FileContents | null {
  const payloads = (wanted: number): Buffer[] => segments.filter(({ app }) => app === wanted).map((s) => s.payload);
  const planes = payloads(apps.planes).find((payload) => payload.toString("latin1", 4, 10) === "IJPEG\0");
  if (!planes) return null;
  const start = planes.readUInt32LE(planeAt.picture);
  const size = planes.readUInt32LE(planeAt.temperature);
  const width = planes.readUInt16LE(planeAt.temperature + planeAt.width);
  // The stored height counts bytes, not pixels, so it is taken from the size.
  const height = size / 2 / width;
  checkImageSize(width, height);
  const data = Buffer.concat(payloads(apps.data));
  if (data.length < start + size) throw damaged("a part of its temperature data is missing");

  const [settings] = payloads(apps.cameraSettings);
  const lowGain = settings?.[settingAt.gain] === LOW_GAIN;
  const calibration = linearCalibration(USB_KELVIN_PER_COUNT, {
    ...(settings && appliedByCamera(settings)),
    ...(lowGain && { assumed: LOW_GAIN_DOUBT }),
  });
  const counts = wordsOf(new Uint8Array(data.subarray(start, start + size)));
  const [sensor] = payloads(apps.sensor);
  const image = { width, height, counts, calibration, status: lowGain ? { lowGain } : {} };
  return singleFrame(infoOf(name, sensor && identityOf(sensor)), image);
}

function appliedByCamera(settings: Buffer): StoredParameters {
  return storedParameters({
    emissivity: settings.readUInt8(settingAt.emissivity) / RATIO_ONE,
    transmission: settings.readUInt8(settingAt.transmission) / RATIO_ONE,
    airK: settings.readUInt16LE(settingAt.airK),
    reflectedK: settings.readUInt16LE(settingAt.reflectedK),
  });
}

function identityOf(sensor: Buffer): Partial<SourceInfo> {
  const text = (offset: number): string => storedText(sensor, offset, SENSOR_TEXT_BYTES);
  const details = { "Part number": text(sensorAt.partNumber), Firmware: text(sensorAt.firmware) };
  return {
    model: text(sensorAt.model) || undefined,
    serialNumber: text(sensorAt.serialNumber) || undefined,
    details: Object.fromEntries(Object.entries(details).filter(([, value]) => value)),
  };
}
