import { UsageError } from "../../../../core/errors";
import type { StreamDecoder } from "../../family";
import { fixedSizeDecoder } from "../../fixed-size-decoder";
import type { Options } from "../../options";
import { frameBytesOf, hasEmbeddedRows } from "../protocol/format";
import { smallestModelFor } from "../protocol/models";
import { telemetryFields } from "../telemetry";
import { decodeFrame } from "./decode-frame";
import { videoOptions } from "./video-options";

/** Reads `--as phycam`. */
export function decoder(_layout: string, options: Options): StreamDecoder {
  const given = videoOptions(options.allow("size", "bits", "window", "endian"));
  const size = given.size ?? options.missing("size", "32x34");
  const bits = given.bits ?? options.missing("bits", "10");
  const embedded = hasEmbeddedRows(size);
  if (given.window && (embedded || bits === 16)) {
    throw new UsageError("These phycam frames carry their own scale. Leave the option window out.");
  }
  if (given.byteOrder && bits !== 16) throw new UsageError("The option endian of phycam applies only with bits=16.");
  const layout = { ...size, bits, embedded, byteOrder: given.byteOrder ?? "big" };
  const model = smallestModelFor(size)!;
  return fixedSizeDecoder({
    model: `phyCAM ${model.name}`,
    frameRateHz: model.frameRateHz,
    telemetryFields,
    frameBytes: frameBytesOf(size, bits),
    decode: (bytes) => decodeFrame(bytes, layout, { window: given.window }),
  });
}
