import type { DeviceFile } from "../../../native-bridge/device-file";
import { getExtension, setExtension } from "../../../native-bridge/extension-unit";
import { VideoCapture } from "../../../native-bridge/video-capture";
import { captureType, listModes, setFormat } from "../../../native-bridge/video-formats";
import { nowMs } from "../../core/frame";
import { SerialQueue } from "../../core/serial-queue";
import { type Meanings, meaning, onDevice } from "./link-failure";
import { LinkError, type VideoBuffer, type VideoLink, type VideoMode, type VideoStream } from "./links";
import { openDevice } from "./open-device";

export function openVideoLink(path: string): Promise<VideoLink> {
  return openDevice(path, async (file) => {
    const type = await captureType(file);
    if (type === undefined) {
      throw new LinkError("unsupported", `${path} does not capture video. Of a camera's two nodes, use the first.`);
    }
    return videoLink(path, file, type);
  });
}

function videoLink(path: string, file: DeviceFile, type: number): VideoLink {
  // Starting and stopping take turns, so that a stream can be started while the last one is still closing.
  const turns = new SerialQueue();
  let running: VideoStream | undefined;

  async function start(asked: VideoMode): Promise<VideoStream> {
    if (running) throw new LinkError("busy", `The video on ${path} is already running.`);
    const format = await setFormat(file, type, asked);
    const capture = new VideoCapture(file, type, format);
    // Stopping fails once the device has gone, and then there is nothing left to stop.
    const stop = (): Promise<void> => capture.stop().catch(() => undefined);
    await capture.start().catch(async (error) => {
      await stop();
      throw error;
    });
    const closed = new AbortController();
    let closing: Promise<void> | undefined;
    running = {
      mode: { fourcc: format.fourcc, width: format.width, height: format.height },
      next: (signal) => onDevice(path, () => nextBuffer(file, capture, signal, closed.signal)),
      close(): Promise<void> {
        closed.abort();
        closing ??= turns.run(async () => {
          await stop();
          running = undefined;
        });
        return closing;
      },
    };
    return running;
  }

  const extension = extensionMeanings(path);
  return {
    modes: () => onDevice(path, () => listModes(file, type)),
    start: (mode) => turns.run(() => onDevice(path, () => start(mode), startMeanings(path, mode))),
    getExtension: (unit, selector, length) =>
      onDevice(path, () => getExtension(file, unit, selector, length), extension),
    setExtension: (unit, selector, bytes) => onDevice(path, () => setExtension(file, unit, selector, bytes), extension),
    async close(): Promise<void> {
      await (await turns.run(async () => running))?.close();
      await file.close();
    },
  };
}

async function nextBuffer(
  file: DeviceFile,
  capture: VideoCapture,
  ...signals: AbortSignal[]
): Promise<VideoBuffer | null> {
  const ended = (): boolean => signals.some((signal) => signal.aborted);
  while (!ended()) {
    // Waits even when a frame is ready, so that a reader that has fallen behind still lets its thread take messages.
    await file.readable(...signals);
    const frame = ended() ? undefined : capture.take();
    if (frame)
      return { bytes: frame.bytes, timeMs: nowMs() - frame.ageMs, sequence: frame.sequence, damaged: frame.damaged };
  }
  return null;
}

function startMeanings(path: string, { fourcc, width, height }: VideoMode): Meanings {
  const mode = `${fourcc.trim()} at ${width}x${height}`;
  return {
    ...meaning(
      ["EINVAL"],
      "refused",
      `${path} cannot capture ${mode}. "v4l2-ctl --list-formats-ext" shows what it can.`,
    ),
    ...meaning(
      ["EPIPE", "ENOLINK"],
      "refused",
      `${path} is not set up for ${mode}. Check its pipeline with media-ctl.`,
    ),
    ...meaning(["ENOSPC"], "busy", `The USB bus has no bandwidth left for ${path}. Plug the camera into another bus.`),
    ...meaning(["ENOMEM"], "refused", `The kernel has no memory for the buffers of ${path}. Close other cameras.`),
  };
}

function extensionMeanings(path: string): Meanings {
  // After a stall, uvcvideo asks the camera why, and reports the answer as one of these codes.
  const stalls = ["EPIPE", "EIO", "EINVAL", "ERANGE", "EILSEQ", "EACCES", "EREMOTE", "EBUSY"];
  return {
    ...meaning(stalls, "refused", `The camera on ${path} refused the command.`),
    ...meaning(["ENOBUFS", "EBADRQC"], "refused", `The camera on ${path} does not take the command in this form.`),
    ...meaning(["ENOENT", "ENOTTY"], "unsupported", `The camera on ${path} lacks this command. Check its firmware.`),
  };
}
