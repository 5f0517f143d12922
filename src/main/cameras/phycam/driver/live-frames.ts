import { type Frame, nowMs } from "../../../../core/frame";
import type { VideoBuffer, VideoLink, VideoMode, VideoStream } from "../../../transports/links";
import type { ConnectContext } from "../../family";
import { type BufferDecoder, videoFrames } from "../../video-frames";
import { hasEmbeddedRows } from "../protocol/format";
import { decodeFrame, type FrameContext } from "../video/decode-frame";
import type { VideoOptions } from "../video/video-options";
import type { PhycamDevice } from "./phycam-device";
import { startControlled, startUncontrolled } from "./start-video";

/** Past this age, a moving window has surely moved on from the frame. */
const OLDEST_FRAME_PERIODS = 2;

const MOVING_WINDOW =
  "The moving window is read over I2C, so it may belong to the next frame. For exact values use embedded data, a manual window or 16 bits.";

export interface Video {
  link: VideoLink;
  options: VideoOptions;
  context: ConnectContext;
}

export async function* controlledFrames(video: Video, device: PhycamDevice, signal: AbortSignal): AsyncIterable<Frame> {
  const { access } = device;
  const { stream, format } = await startControlled(video.link, device, video.context.warn);
  try {
    for (const [field, value] of access.lostAtStart()) await device.write(field, value);
    await device.refresh();
  } catch (error) {
    await stream.close();
    throw error;
  }
  const embedded = hasEmbeddedRows(format, access.model);
  const layout = { ...format, embedded, byteOrder: video.options.byteOrder };
  const needsWindow = !embedded && format.bits < 16;
  let polled: Pick<FrameContext, "window" | "windowDoubt"> = {};

  const nextWithWindow = async (): Promise<VideoBuffer | null> => {
    for (let buffer = await stream.next(signal); buffer; buffer = await stream.next(signal)) {
      const { windowFixed, freeRunning } = device.state;
      const late = nowMs() - buffer.timeMs > (OLDEST_FRAME_PERIODS * 1000) / access.model.frameRateHz;
      // Passing over it shows as a gap in the sequence numbers, which counts as a drop.
      if (late && freeRunning && !windowFixed && access.bus) continue;
      polled = { window: await access.readWindow(windowFixed), windowDoubt: windowFixed ? undefined : MOVING_WINDOW };
      return buffer;
    }
    return null;
  };
  const decode: BufferDecoder = ({ bytes, timeMs }) => {
    if (device.predatesChange(timeMs, !needsWindow)) return "skip";
    const context = { ...polled, testPattern: device.state.testPattern, controllable: true };
    return decodeFrame(bytes, layout, context) ?? "damaged";
  };
  const buffers: VideoStream = needsWindow
    ? { mode: stream.mode, next: nextWithWindow, close: () => stream.close() }
    : stream;
  yield* videoFrames(buffers, decode, video.context.counters, signal);
}

export async function* uncontrolledFrames(video: Video, mode: VideoMode, signal: AbortSignal): AsyncIterable<Frame> {
  const { stream, format } = await startUncontrolled(video.link, mode, video.context.warn);
  const { byteOrder, window } = video.options;
  const layout = { ...format, embedded: hasEmbeddedRows(format), byteOrder };
  const decode: BufferDecoder = ({ bytes }) => decodeFrame(bytes, layout, { window }) ?? "damaged";
  yield* videoFrames(stream, decode, video.context.counters, signal);
}
