import type { Frame } from "../../../../core/frame";
import type { Size } from "../../../../core/measure/region";
import type { SourceInfo } from "../../../../core/source";
import type { VideoLink, VideoMode } from "../../../transports/links";
import { bindControls } from "../../control-table";
import type { Camera, ConnectContext } from "../../family";
import type { Options } from "../../options";
import { videoFrames } from "../../video-frames";
import { BosonClient } from "../protocol/client";
import { DEFAULT_BAUD_RATE, frameRateHz, PICTURE_SIZE } from "../protocol/constants";
import { controlTable } from "../settings";
import { fourccs, type VideoFormat, videoFormats } from "../video/picture";
import { declaredScale } from "../video/scale";
import { imageHeight, TELEMETRY_ROWS } from "../video/telemetry-rows";
import { Core } from "./core";
import { identify, sourceInfo } from "./identity";
import { liveDecoder } from "./live-decoder";
import { readStreamState, type StreamState } from "./stream-state";

export async function connect(options: Options, context: ConnectContext): Promise<Camera> {
  options.allow("serial", "video", "baud", "format", "setup", "tlinear");
  const videoPath = options.text("video");
  const path = options.text("serial");
  if (!path && !videoPath) options.missing("serial", "/dev/ttyACM0");
  const baudRate = options.number("baud", 110, DEFAULT_BAUD_RATE) ?? DEFAULT_BAUD_RATE;
  const format = options.oneOf("format", videoFormats) ?? "y16";
  const setUp = options.oneOf("setup", ["yes", "no"]) !== "no";

  let client: BosonClient | undefined;
  let video: VideoLink | undefined;
  const close = async (): Promise<void> => void (await Promise.all([client?.close(), video?.close()]));
  try {
    if (path)
      client = new BosonClient(await context.links.openSerial(path, baudRate), {
        path,
        baudRate,
        logExchange: context.logExchange,
        onLost: context.onControlLost,
      });
    if (videoPath) video = await context.links.openVideo(videoPath);
    await client?.waitForBoot(context.signal);
    const core = client && new Core(client, await identify(client), format);
    const size = core?.identity.size ?? sensorSize(await video!.modes());
    const info = sourceInfo(size, core?.identity);
    if (core) info.frameRateHz = frameRateHz(core.identity.slow, false, 0);
    const stream =
      video &&
      streamer(video, info, context, async (signal) => ({
        mode: modeFor(core?.videoFormat ?? format, size ?? PICTURE_SIZE),
        state: core
          ? await readStreamState(core, setUp, signal)
          : { scale: declaredScale(options.has("tlinear"), context.kelvinPerCount) },
      }));
    return { info, ...stream, controls: core && bindControls(controlTable(core.identity), core), close };
  } catch (error) {
    await close();
    throw error;
  }
}

function streamer(
  video: VideoLink,
  info: SourceInfo,
  context: ConnectContext,
  prepare: (signal: AbortSignal) => Promise<{ mode: VideoMode; state: StreamState }>,
): Pick<Camera, "frames" | "isIdle"> {
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) context.warn(message);
    warned.add(message);
  };
  let idle = false;
  return {
    isIdle: () => idle,
    async *frames(signal: AbortSignal): AsyncIterable<Frame> {
      const { mode, state } = await prepare(signal);
      if (signal.aborted) return;
      idle = state.core?.silent ?? false;
      if (state.core) info.frameRateHz = state.core.frameRateHz;
      const stream = await video.start(mode);
      try {
        const decode = liveDecoder(stream.mode, state, warn);
        if (describe(stream.mode) !== describe(mode))
          warn(`The video driver gave ${describe(stream.mode)} instead of ${describe(mode)}.`);
        for await (const frame of videoFrames(stream, decode, context.counters, signal)) {
          if (frame.telemetry.lowPower) {
            idle = true;
            warn("The Boson overheated and stopped its video. Let it cool, then switch it off and on.");
          }
          yield state.core?.frozen ? { ...frame, status: { ...frame.status, frozen: true } } : frame;
        }
      } finally {
        await stream.close();
      }
    },
  };
}

function modeFor(format: VideoFormat, { width, height }: Size): VideoMode {
  return format === "y16"
    ? { fourcc: fourccs.y16, width, height: height + TELEMETRY_ROWS }
    : { fourcc: fourccs[format], ...PICTURE_SIZE };
}

function sensorSize(modes: VideoMode[]): Size | undefined {
  const width = modes.find(({ fourcc }) => fourcc === fourccs.y16)?.width;
  return width === undefined ? undefined : { width, height: imageHeight(width) };
}

function describe({ fourcc, width, height }: VideoMode): string {
  return `${fourcc.trim()} ${width}x${height}`;
}
