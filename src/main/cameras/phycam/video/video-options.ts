import type { Size } from "../../../../core/measure/region";
import type { Options } from "../../options";
import type { Bits } from "../protocol/format";
import { smallestModelFor } from "../protocol/models";
import type { TemperatureWindow } from "../protocol/window";
import type { ByteOrder } from "./pixels";

/** What the user says about video that no control link describes. */
export interface VideoOptions {
  size?: Size;
  bits?: Bits;
  window?: TemperatureWindow;
  byteOrder?: ByteOrder;
}

const LARGEST_DK = 0xffff;

export function videoOptions(options: Options): VideoOptions {
  const size = options.size("size");
  if (size && !smallestModelFor(size)) throw options.invalid("size", "a size of up to 80x66");
  const bits = options.oneOf("bits", ["8", "10", "12", "16"]);
  return {
    size,
    bits: bits && (Number(bits) as Bits),
    window: windowOption(options),
    byteOrder: options.oneOf("endian", ["big", "little"]),
  };
}

function windowOption(options: Options): TemperatureWindow | undefined {
  const text = options.text("window");
  if (text === undefined) return undefined;
  const match = /^(\d+)\s*:\s*(\d+)$/.exec(text);
  const [minDk, maxDk] = [Number(match?.[1]), Number(match?.[2])];
  if (minDk < maxDk && maxDk <= LARGEST_DK) return { minDk, maxDk };
  throw options.invalid("window", "a lower and a higher limit in whole decikelvin, such as 2590:2924");
}
