import type { Frame } from "../../../core/frame";
import { decodeLeptonTelemetry } from "../../../core/lepton-telemetry/decode-lepton-telemetry";
import { leptonCalibration } from "../../../core/lepton-telemetry/lepton-calibration";
import { leptonTelemetryFields } from "../../../core/lepton-telemetry/lepton-telemetry-fields";
import { userScaleCalibration } from "../../../core/radiometry/calibration";
import type { SourceInfo } from "../../../core/source";
import { wordsOf } from "../../../core/words";
import { damaged, printable } from "../file-faults";
import type { OpenFileOptions } from "../format";
import type { Image } from "../single-frame";

const WIDTH = 160;
const HEIGHT = 120;
export const PIXEL_TEXT_BYTES = (WIDTH * HEIGHT * 2 * 4) / 3;
/** By bits 9 and 8 of the model word. */
const LEPTONS = ["Lepton 3.5", "Lepton 3.0", "Lepton 3.1R"];

export interface TcamImage {
  image: Image & Partial<Frame>;
  info: Partial<SourceInfo>;
}

export function parseImage(json: string, options: OpenFileOptions): TcamImage {
  const { metadata, radiometric, telemetry } = parseObject(json);
  const counts = wordsIn(radiometric);
  if (counts.length !== WIDTH * HEIGHT) throw damaged("an image has the wrong number of pixels");
  const decoded = telemetry === undefined ? undefined : decodeLeptonTelemetry(wordsIn(telemetry));
  const { Camera, Model, Version, Date: date, Time: time } = Object(metadata) as Record<string, unknown>;
  const timeMs = timeOf(date, time);
  const details = Object.entries({ Camera, Firmware: Version }).filter(([, value]) => typeof value === "string");
  return {
    image: {
      width: WIDTH,
      height: HEIGHT,
      counts,
      calibration: decoded ? leptonCalibration(decoded.output) : userScaleCalibration(options.kelvinPerCount),
      ...(decoded && { status: decoded.status, telemetry: decoded.telemetry }),
      ...(timeMs !== undefined && { timeMs }),
    },
    info: {
      model: typeof Model === "number" ? LEPTONS[(Model >> 8) & 3] : undefined,
      details: Object.fromEntries(details.map(([label, value]) => [label, printable(value as string)])),
      telemetryFields: leptonTelemetryFields.filter(({ id }) => decoded && id in decoded.telemetry),
    },
  };
}

function parseObject(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json.slice(json.indexOf("{"))));
  } catch {
    throw damaged("an image is not valid JSON");
  }
}

function wordsIn(base64: unknown): Uint16Array {
  return wordsOf(new Uint8Array(typeof base64 === "string" ? Buffer.from(base64, "base64") : []));
}

/** The camera's clock has no zone, so it is taken as local time. Its milliseconds are not padded: ".8" is 8 ms. */
function timeOf(date: unknown, time: unknown): number | undefined {
  if (typeof date !== "string" || typeof time !== "string") return undefined;
  const parts = /^(\d\d?)\/(\d\d?)\/(\d\d?) (\d\d?):(\d\d?):(\d\d?)(?:\.(\d{1,3}))?$/.exec(`${date} ${time}`);
  if (!parts) return undefined;
  const [month = 1, day, year = 0, hour, minute, second, ms] = parts.slice(1).map((part) => Number(part ?? 0));
  return new Date(2000 + year, month - 1, day, hour, minute, second, ms).getTime();
}
