import { nowMs } from "../../../../core/frame";
import { bytesOf, joinBytes, wordsOf } from "../../../../core/words";
import type { SimulatedDevice, SimulationOptions, VideoPort } from "../../../simulation/simulated-device";
import type { VideoMode } from "../../../transports/links";
import { FRAME_RATE_HZ, HEIGHT, WIDTH } from "../../infiray/detector";
import { paintPicture } from "../../infiray/simulated-picture";
import { Options } from "../../options";
import { commandSets } from "../protocol/commands";
import { sourceNames } from "../protocol/values";
import { scaleNames, scales } from "../scales";
import { PREAMBLE, referenceCodes } from "../video/cds3-deframer";
import { sourceWithTemperatures } from "../video/decode-lines";
import { FILLER_WORD, type Format, formatNames, lineBytesOf, videoModes } from "../video/formats";
import { PicturePipeline } from "./picture-pipeline";
import { SimulatedModule } from "./simulated-module";

const BOOT_MS = 7000;
/** The real lengths are not published. */
const BLANKING_BYTES = 280;
const IDLE_LINES = 2;
/** 14 bits cannot hold a room at K*64. */
const simulatedScales = scaleNames.filter((name) => name !== "k64");

export function simulate(model: string, options: SimulationOptions): SimulatedDevice {
  const variant = new Options(`sim:${model}`, options.variant);
  variant.allow("format", "link", "source", "scale", "commands", "show");
  const format = variant.oneOf("format", formatNames) ?? "cds3";
  const link = variant.oneOf("link", ["video", "stream"]) ?? "video";
  const source = variant.oneOf("source", sourceNames) ?? sourceWithTemperatures(format);
  const scale = scales[variant.oneOf("scale", simulatedScales) ?? "k10"];
  const set = variant.oneOf("commands", commandSets) ?? "m3";
  const module = new SimulatedModule(
    { set, scale, saved: format === "mipi" ? {} : { output: format, source } },
    options,
  );
  const video = new SimulatedVideo(module, format === "mipi", link === "stream");
  return {
    address: {
      [link]: link === "video" ? "/dev/video0" : "/dev/grabber0",
      serial: "/dev/ttyUSB0",
      lens: "3.2",
      ...variant.without("link"),
      format,
    },
    serial: module,
    video,
    powerCycle(): void {
      module.powerCycle();
      video.bootedAtMs = nowMs() + BOOT_MS;
    },
  };
}

/** The module's video as a capture interface or a frame grabber hands it over. */
class SimulatedVideo implements VideoPort {
  readonly frameRateHz = FRAME_RATE_HZ;
  readonly #module: SimulatedModule;
  readonly #mipi: boolean;
  readonly #keepsCodes: boolean;
  readonly #picture = new PicturePipeline();
  bootedAtMs = 0;

  constructor(module: SimulatedModule, mipi: boolean, keepsCodes: boolean) {
    this.#module = module;
    this.#mipi = mipi;
    this.#keepsCodes = keepsCodes;
  }

  modes(): VideoMode[] {
    // The second is what a capture interface falls back on when its pipeline is not set up.
    return [videoModes[this.#format() ?? "cds3"][0]!, { fourcc: "YUYV", width: 640, height: 480 }];
  }

  start(asked: VideoMode): VideoMode {
    const modes = this.modes();
    return modes.find(({ fourcc }) => fourcc === asked.fourcc) ?? modes[0]!;
  }

  stop(): void {}

  capture(timeMs: number): Uint8Array | null {
    const format = this.#format();
    if (!format) return null;
    if (timeMs < this.bootedAtMs) return filler(HEIGHT * lineBytesOf(format));
    const lines = this.#lines(format, this.#module.measure(timeMs).words);
    return format === "cds3" && this.#keepsCodes ? withReferenceCodes(lines) : lines;
  }

  #format(): Format | undefined {
    return this.#mipi ? "mipi" : formatNames.find((name) => name === this.#module.settings.output);
  }

  #lines(format: Format, temperatures: Uint16Array): Uint8Array {
    const { settings } = this.#module;
    if (format === "lvcmos") return bytesOf(this.#lvcmos(temperatures));
    const levels = this.#picture.render(temperatures, settings);
    const lines = new Uint8Array(HEIGHT * lineBytesOf(format));
    const words = wordsOf(lines);
    if (format !== "cds2") paintPicture(levels, settings.palette, "UYVY", lines, lineBytesOf(format));
    for (let start = 0; start < temperatures.length; start += WIDTH) {
      if (format === "cds2") words.set(levels.subarray(start, start + WIDTH), 2 * start);
      words.set(temperatures.subarray(start, start + WIDTH), 2 * start + WIDTH);
    }
    return lines;
  }

  #lvcmos(temperatures: Uint16Array): Uint16Array {
    const { settings } = this.#module;
    if (settings.source === "temp") return temperatures.slice();
    // The picture has ten bits here.
    if (settings.source === "drc")
      return Uint16Array.from(this.#picture.render(temperatures, settings), (level) => level * 4);
    // Stand-ins for detector counts, with stripes before the correction.
    const stripe = settings.source === "org" ? 9 : 0;
    return temperatures.map((word, at) => 4000 + word / 2 + stripe * ((at % WIDTH) % 7));
  }
}

function filler(byteLength: number): Uint8Array {
  return bytesOf(new Uint16Array(byteLength / 2).fill(FILLER_WORD));
}

function lineHead(end: number, start: number): Uint8Array {
  return Uint8Array.of(...PREAMBLE, end, ...filler(BLANKING_BYTES), ...PREAMBLE, start);
}

function withReferenceCodes(lines: Uint8Array): Uint8Array {
  const lineBytes = lineBytesOf("cds3");
  const idleLine = joinBytes([lineHead(referenceCodes.idleEnd, referenceCodes.idleStart), filler(lineBytes)]);
  const idle = new Array<Uint8Array>(IDLE_LINES).fill(idleLine);
  const head = lineHead(referenceCodes.lineEnd, referenceCodes.lineStart);
  const rows = Array.from({ length: HEIGHT }, (_, row) => [
    head,
    lines.subarray(row * lineBytes, (row + 1) * lineBytes),
  ]);
  return joinBytes([...idle, ...rows.flat(), ...idle]);
}
