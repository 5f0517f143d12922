import { UsageError } from "../../../core/errors";
import { userScaleCalibration } from "../../../core/radiometry/calibration";
import { wordsOf } from "../../../core/words";
import { families } from "../../cameras/families";
import type { StreamDecoder } from "../../cameras/family";
import { fixedSizeDecoder } from "../../cameras/fixed-size-decoder";
import { Options } from "../../cameras/options";

const DEFAULT_RATE_HZ = 30;

/** The syntax of each layout's options, by its name. */
export const layouts: Record<string, string> = Object.assign(
  { raw16: "size=WxH[,endian=big][,rate=HZ]" },
  ...families.map((family) => family.layouts),
);

/** Checks a layout such as "vospi,size=160x120", and gives the way to make fresh decoders for it. */
export async function decoderMaker(layout: string, kelvinPerCount: number | undefined): Promise<() => StreamDecoder> {
  const [word = "", ...list] = layout.split(",");
  const name = word.trim().toLowerCase();
  if (!Object.hasOwn(layouts, name)) {
    throw new UsageError(`There is no layout "${name.slice(0, 40)}". Choose from ${Object.keys(layouts).join(", ")}.`);
  }
  const options = Options.parse(name, list.join(","));
  const module = await families.find((family) => Object.hasOwn(family.layouts, name))?.load();
  const make = (): StreamDecoder =>
    module ? module.decoder(name, options, kelvinPerCount) : raw16Decoder(options, kelvinPerCount);
  make();
  return make;
}

function raw16Decoder(options: Options, kelvinPerCount: number | undefined): StreamDecoder {
  options.allow("size", "endian", "rate");
  const { width, height } = options.size("size") ?? options.missing("size", "160x120");
  const order = options.oneOf("endian", ["little", "big"]) ?? "little";
  const calibration = userScaleCalibration(kelvinPerCount);
  return fixedSizeDecoder({
    model: "",
    frameRateHz: options.number("rate", 1e-6, 1e6) ?? DEFAULT_RATE_HZ,
    frameBytes: width * height * 2,
    decode: (bytes) => ({ width, height, counts: wordsOf(bytes, order), status: {}, telemetry: {}, calibration }),
  });
}
