import { InputError, UsageError } from "../../../../core/errors";
import { leptonTelemetryFields } from "../../../../core/lepton-telemetry/lepton-telemetry-fields";
import type { DecodedFrame, StreamDecoder } from "../../family";
import { fixedSizeDecoder } from "../../fixed-size-decoder";
import type { Options } from "../../options";
import { FRAME_RATE_HZ, sizes, unknownProfile } from "../models";
import { FormatDetector } from "./format-detector";
import { FrameAssembler } from "./frame-assembler";
import { type FrameContext, interpretFrame } from "./interpret-frame";
import { PacketReader } from "./packet-reader";
import { RepeatFilter } from "./repeat-filter";
import { usbFormatOf, Y16 } from "./usb-frame";
import { geometryOf, layoutOf, type VospiFormat } from "./vospi-format";
import { isBlank, packetBytesFor } from "./vospi-packet";

export function captureDecoder(layout: string, options: Options, kelvinPerCount: number | undefined): StreamDecoder {
  const context = { profile: unknownProfile, kelvinPerCount };
  return layout === "vospi" ? vospiDecoder(vospiFormat(options), context) : y16Decoder(options, context);
}

function vospiFormat(options: Options): VospiFormat {
  options.allow("size", "telemetry", "format");
  const size = sizes[options.oneOf("size", ["80x60", "160x120"]) ?? "80x60"];
  const telemetry = options.oneOf("telemetry", ["header", "footer"]);
  const rgb = options.oneOf("format", ["raw14", "rgb888"]) === "rgb888";
  if (rgb && telemetry) throw new UsageError("RGB888 video has no telemetry. Leave one of the two options out.");
  return { size, rgb, telemetry };
}

function vospiDecoder(format: VospiFormat, context: FrameContext): StreamDecoder {
  const frames: DecodedFrame[] = [];
  const repeats = new RepeatFilter(geometryOf(format).copies, "capture");
  const assembler = new FrameAssembler(format, "capture", (frame) => {
    if (repeats.isNew(frame)) frames.push(interpretFrame(frame, context));
  });
  const detector = new FormatDetector(format.rgb);
  const reader = new PacketReader(packetBytesFor(format.rgb), {
    packet(packet) {
      detector.packet(packet);
      assembler.packet(packet);
    },
    damage() {
      detector.damage();
      assembler.damage();
    },
  });
  let heard: "nothing" | "zeros" | "data" = "nothing";
  return {
    model: unknownProfile.label,
    frameRateHz: FRAME_RATE_HZ,
    telemetryFields: format.telemetry ? leptonTelemetryFields : [],
    get damaged(): number {
      return assembler.damaged;
    },
    push(bytes: Uint8Array): DecodedFrame[] {
      if (heard !== "data" && bytes.length > 0) heard = isBlank(bytes) ? "zeros" : "data";
      reader.push(bytes);
      // Read with the wrong layout, segments would pass for frames and telemetry for pixels.
      const actual = layoutOf(detector.proven ?? format);
      if (actual !== layoutOf(format)) throw new InputError(`This capture has another layout. Give --as ${actual}.`);
      return frames.splice(0);
    },
    finish(): DecodedFrame[] {
      if (heard === "zeros") throw new InputError("This capture is all zeros. Check the camera's data line (MISO).");
      assembler.finish();
      return [];
    },
  };
}

function y16Decoder(options: Options, context: FrameContext): StreamDecoder {
  const size = options.allow("size").size("size") ?? options.missing("size", "160x122");
  const format = usbFormatOf({ fourcc: Y16, ...size });
  if (!format) throw options.invalid("size", "160x122 or 80x63, or without telemetry 160x120 or 80x60");
  return fixedSizeDecoder({
    model: unknownProfile.label,
    frameRateHz: FRAME_RATE_HZ,
    telemetryFields: `${size.width}x${size.height}` in sizes ? [] : leptonTelemetryFields,
    frameBytes: format.frameBytes,
    decode: (bytes) => (isBlank(bytes) ? null : interpretFrame(format.decode(bytes), context)),
  });
}
