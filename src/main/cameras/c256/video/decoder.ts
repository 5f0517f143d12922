import type { DecodedFrame, StreamDecoder } from "../../family";
import { fixedSizeDecoder } from "../../fixed-size-decoder";
import { FRAME_RATE_HZ, HEIGHT } from "../../infiray/detector";
import type { Options } from "../../options";
import { Cds3Deframer } from "./cds3-deframer";
import { decodeLines, videoChoices } from "./decode-lines";
import { type Format, lineBytesOf } from "./formats";

export const MODEL = "C256";

export function decoder(layout: string, options: Options, kelvinPerCount: number | undefined): StreamDecoder {
  const format = (layout === "c256-mipi" ? "mipi" : layout) as Format;
  const choices = videoChoices(options.allow("scale", format === "lvcmos" ? "source" : "show"), kelvinPerCount);
  return streamDecoder(format, (lines) => decodeLines(lines, format, choices, {}));
}

/** Cuts a byte stream into frames. Where `decode` gives null, the frame counts as damaged. */
export function streamDecoder(format: Format, decode: (lines: Uint8Array) => DecodedFrame | null): StreamDecoder {
  const facts = { model: MODEL, frameRateHz: FRAME_RATE_HZ };
  if (format !== "cds3") return fixedSizeDecoder({ ...facts, frameBytes: HEIGHT * lineBytesOf(format), decode });

  const deframer = new Cds3Deframer();
  let rejected = 0;
  const decodeAll = (whole: Uint8Array[]): DecodedFrame[] => {
    const frames = whole.map(decode).filter((frame) => frame !== null);
    rejected += whole.length - frames.length;
    return frames;
  };
  return {
    ...facts,
    telemetryFields: [],
    get damaged(): number {
      return deframer.damaged + rejected;
    },
    push: (bytes) => decodeAll(deframer.push(bytes)),
    finish: () => decodeAll(deframer.finish()),
  };
}
