import type { Frame } from "../../../core/frame";
import type { PlanckCalibration } from "../../../core/radiometry/calibration";
import { COUNT_LEVELS, countToKelvin } from "../../../core/radiometry/conversion";
import { kelvinOf, signalOf } from "../../../core/radiometry/planck";
import type { SourceInfo } from "../../../core/source";
import {
  atmosphereAt,
  CAMERA_RECORD_BYTES,
  curveAt,
  detailFields,
  fieldAt,
  limitsAt,
  PIXELS_ARE_COUNTS,
  parameterAt,
  textAt,
} from "./camera-layout";
import { GEOMETRY_BYTES, geometryAt } from "./directory";

type PlanckFrame = Pick<Frame, "width" | "height" | "counts" | "timeMs"> & { calibration: PlanckCalibration };

/** FLIR's programs clamp to the clip limits, so a camera that has none gets limits that nothing reaches. */
const NO_CLIP_K = { min: 0, max: 100_000 };

export function geometryHead({ width, height }: Pick<Frame, "width" | "height">): Buffer {
  const head = Buffer.alloc(GEOMETRY_BYTES);
  head.writeUInt16LE(2, geometryAt.pixelBytes);
  head.writeUInt16LE(width, geometryAt.width);
  head.writeUInt16LE(height, geometryAt.height);
  head.writeUInt16LE(width - 1, geometryAt.lastColumn);
  head.writeUInt16LE(height - 1, geometryAt.lastRow);
  return head;
}

export function writeCameraRecord(frame: PlanckFrame, info: SourceInfo): Buffer {
  const record = Buffer.concat([geometryHead(frame)], CAMERA_RECORD_BYTES);
  const { calibration } = frame;
  const { parameters, curve, atmosphere } = calibration;
  const floats = <Key extends string>(offsets: Record<Key, number>, values: Record<NoInfer<Key>, number>): void => {
    for (const key in offsets) record.writeFloatLE(values[key], offsets[key]);
  };
  floats(parameterAt, { ...parameters, transmission: parameters.transmission ?? 0, windowK: windowK(calibration) });
  floats(curveAt, curve);
  floats(atmosphereAt, atmosphere);
  record.writeInt32LE(curve.o, fieldAt.planckO);
  record.writeUInt32LE(PIXELS_ARE_COUNTS, fieldAt.pixelMeaning);
  writeRanges(record, frame);

  const timeMs = Math.min(Math.max(Math.round(frame.timeMs), 0), 0xffff_ffff * 1000);
  record.writeUInt32LE(Math.floor(timeMs / 1000), fieldAt.seconds);
  record.writeUInt32LE(timeMs % 1000, fieldAt.milliseconds);
  record.writeInt16LE(new Date(timeMs).getTimezoneOffset(), fieldAt.zoneBiasMinutes);
  record.writeUInt16LE(Math.min(Math.round(info.frameRateHz ?? 0), 0xffff), fieldAt.frameRateHz);
  record.writeFloatLE(info.horizontalFovDeg ?? 0, fieldAt.fieldOfViewDeg);

  const text = ([offset, size]: readonly [number, number], value = ""): number => record.write(value, offset, size - 1);
  text(textAt.model, info.model);
  text(textAt.serialNumber, info.serialNumber);
  for (const [label, field] of Object.entries(detailFields)) text(textAt[field], info.details[label]);
  return record;
}

/** FLIR's window does not reflect. This is the temperature at which it would send the same radiation as ours. */
function windowK({ parameters, curve }: PlanckCalibration): number {
  const { windowReflection, windowTransmission } = parameters;
  if (windowReflection === 0 || windowTransmission === 1) return parameters.windowK;
  const mirrored = Math.min(windowReflection / (1 - windowTransmission), 1);
  const own = signalOf(parameters.windowK, curve);
  return kelvinOf((1 - mirrored) * own + mirrored * signalOf(parameters.windowReflectedK, curve), curve);
}

function writeRanges(record: Buffer, { counts, calibration }: PlanckFrame): void {
  const valid = calibration.validCounts ?? { min: 0, max: COUNT_LEVELS - 1 };
  const asCount = (count: number): number => Math.min(Math.max(Math.round(count), 0), COUNT_LEVELS - 1);
  record.writeUInt16LE(asCount(valid.min), fieldAt.minValidCount);
  record.writeUInt16LE(asCount(valid.max), fieldAt.maxValidCount);

  const clipK = calibration.clipK ?? NO_CLIP_K;
  const kelvinAt = countToKelvin(calibration, calibration.parameters);
  const measurableK = {
    min: Math.max(kelvinAt(valid.min) || 0, clipK.min),
    max: Math.min(kelvinAt(valid.max) || clipK.max, clipK.max),
  };
  for (const offset of Object.values(limitsAt)) {
    const { min, max } = offset === limitsAt.clip || offset === limitsAt.saturation ? clipK : measurableK;
    record.writeFloatLE(max, offset);
    record.writeFloatLE(min, offset + 4);
  }

  let low = COUNT_LEVELS;
  let high = 0;
  for (let index = 0; index < counts.length; index++) {
    low = Math.min(low, counts[index]!);
    high = Math.max(high, counts[index]!);
  }
  record.writeInt32LE((low + high) >> 1, fieldAt.level);
  record.writeInt32LE(Math.max(high - low, 1), fieldAt.span);
}
