import { airTransmission } from "../../../core/radiometry/atmosphere";
import type { Calibration } from "../../../core/radiometry/calibration";
import { signalOf } from "../../../core/radiometry/planck";
import type { SourceInfo } from "../../../core/source";
import { viewOf } from "../../../core/words";
import { storedParameters } from "../stored-parameters";
import { storedText } from "../stored-text";
import {
  atmosphereAt,
  curveAt,
  detailFields,
  fieldAt,
  limitsAt,
  PIXELS_ARE_COUNTS,
  parameterAt,
  textAt,
} from "./camera-layout";
import { isLittleEndian } from "./directory";

export interface CameraRecord {
  calibration: Calibration;
  timeMs: number;
  info: Partial<SourceInfo>;
}

export function readCameraRecord(record: Buffer): CameraRecord {
  const view = viewOf(record);
  const little = isLittleEndian(record);
  const text = (field: keyof typeof textAt): string | undefined => {
    const [offset, size] = textAt[field];
    return storedText(record, offset, size).replace(/^\*$/, "") || undefined;
  };
  const details = Object.entries(detailFields).map(([label, field]) => [label, text(field)]);
  const fieldOfViewDeg = view.getFloat32(fieldAt.fieldOfViewDeg, little);
  const hasRate = record.length >= fieldAt.frameRateHz + 2;
  return {
    calibration: calibrationOf(view, little),
    timeMs: view.getUint32(fieldAt.seconds, little) * 1000 + (view.getUint32(fieldAt.milliseconds, little) & 0xffff),
    info: {
      model: text("model"),
      serialNumber: text("serialNumber"),
      details: Object.fromEntries(details.filter(([, value]) => value)),
      frameRateHz: (hasRate && view.getUint16(fieldAt.frameRateHz, little)) || undefined,
      horizontalFovDeg: fieldOfViewDeg > 0 && fieldOfViewDeg < 180 ? shortest(fieldOfViewDeg) : undefined,
    },
  };
}

function calibrationOf(view: DataView, little: boolean): Calibration {
  const float = (offset: number): number => shortest(view.getFloat32(offset, little));
  const floats = <Key extends string>(offsets: Record<Key, number>): Record<Key, number> =>
    Object.fromEntries(Object.entries<number>(offsets).map(([key, at]) => [key, float(at)])) as Record<Key, number>;

  const meaning = view.getUint32(fieldAt.pixelMeaning, little);
  if (meaning > PIXELS_ARE_COUNTS) {
    return { kind: "none", reason: `The file marks its pixels as of a kind (${meaning}) whose scale is not known.` };
  }
  const stored = floats(parameterAt);
  const humidity = stored.humidity > 2 ? stored.humidity / 100 : stored.humidity;
  const { parameters, assumed } = storedParameters({ ...stored, humidity, transmission: stored.transmission || null });
  const curve = { ...floats(curveAt), o: view.getInt32(fieldAt.planckO, little) };
  const atmosphere = floats(atmosphereAt);
  const usable =
    [...Object.values(curve), signalOf(parameters.reflectedK, curve)].every(Number.isFinite) &&
    [curve.r1, curve.r2, curve.b, airTransmission(parameters, atmosphere)].every((v) => v > 0 && v < Infinity);
  if (!usable) return { kind: "none", reason: "The file holds no usable calibration constants." };

  const clipK = { min: float(limitsAt.clip + 4), max: float(limitsAt.clip) };
  const min = view.getUint16(fieldAt.minValidCount, little);
  const max = view.getUint16(fieldAt.maxValidCount, little);
  return {
    kind: "planck",
    curve,
    atmosphere,
    parameters,
    ...(clipK.min > 0 && clipK.max > clipK.min && Number.isFinite(clipK.max) && { clipK }),
    ...(max > min && { validCounts: { min, max } }),
    ...(assumed && { assumed }),
  };
}

/** The decimal that a 32-bit float stands for: 0.95 rather than 0.949999988. */
function shortest(float: number): number {
  const decimal = Number(float.toPrecision(7));
  return Math.fround(decimal) === float ? decimal : float;
}
