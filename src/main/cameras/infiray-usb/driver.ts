import { type Frame, nowMs } from "../../../core/frame";
import type { UsbLink, VideoLink } from "../../transports/links";
import { bindControls } from "../control-table";
import type { Camera, ConnectContext } from "../family";
import { awaitBoot, continueWithoutControl, unlessRefused } from "../infiray/control-link";
import { FRAME_RATE_HZ } from "../infiray/detector";
import { environmentWatch } from "../infiray/environment";
import { Settling } from "../infiray/settling";
import { startVideo } from "../infiray/start-video";
import type { Options } from "../options";
import { type BufferDecoder, videoFrames } from "../video-frames";
import { Client } from "./client";
import { Device } from "./device";
import { controlTable } from "./settings";
import { decodeFrame, MODEL, ROW_BYTES, telemetryFields, videoChoices, videoModes } from "./video";

/** The first frames after the video starts are noise. */
export const WARM_UP_S = 2;

interface Control {
  device: Device;
  serialNumber?: string;
  details: Record<string, string>;
}

export async function connect(options: Options, context: ConnectContext): Promise<Camera> {
  options.allow("video", "usb", "show", "warmup");
  const [videoPath, usbPath] = [options.text("video"), options.text("usb")];
  if (!videoPath && !usbPath) options.missing("video", "/dev/video0");
  const choices = videoChoices(options, context.kelvinPerCount);
  const warmUpMs = (options.number("warmup", 0, 60) ?? WARM_UP_S) * 1000;
  const settling = new Settling();

  let video: VideoLink | undefined;
  let usb: UsbLink | undefined;
  let control: Control | undefined;
  const close = async (): Promise<void> => void (await Promise.all([video?.close(), usb?.close()]));
  try {
    if (videoPath) video = await context.links.openVideo(videoPath);
    try {
      if (usbPath) usb = await context.links.openUsb(usbPath);
      if (usb) control = await identifyCamera(new Device(new Client(usb, context.logExchange), settling), context);
    } catch (error) {
      continueWithoutControl(error, video !== undefined, context);
    }
  } catch (error) {
    await close();
    throw error;
  }
  const watchEnvironment = environmentWatch(context.warn);

  async function* frames(signal: AbortSignal): AsyncIterable<Frame> {
    const stream = await startVideo(video!, videoModes, "Check that the device is the thermal camera.");
    settling.holdFor(warmUpMs);
    const decode: BufferDecoder = ({ bytes, timeMs }) => {
      if (bytes.length !== stream.mode.height * ROW_BYTES) return "damaged";
      if (settling.holdsBack(timeMs)) return "skip";
      const state = control?.device.state ?? {};
      watchEnvironment(state.parameters);
      const frame = decodeFrame(bytes, choices, state);
      return settling.ffcRunning(timeMs) ? { ...frame, status: { ...frame.status, ffcRunning: true } } : frame;
    };
    yield* videoFrames(stream, decode, context.counters, signal);
  }

  return {
    info: {
      name: MODEL,
      model: MODEL,
      serialNumber: control?.serialNumber,
      details: control?.details ?? {},
      telemetryFields: control ? telemetryFields : [],
      frameRateHz: FRAME_RATE_HZ,
    },
    frames: video && frames,
    isIdle: () => settling.holdsBack(nowMs()),
    controls: control && bindControls(controlTable, control.device),
    close,
  };
}

async function identifyCamera(device: Device, { signal }: ConnectContext): Promise<Control> {
  const serialNumber = await awaitBoot(
    () => unlessRefused(device.read("serialNumber")),
    signal,
    "The camera does not answer vendor requests. Check that usb= names it, or plug it in again.",
  );
  const partNumber = (await unlessRefused(device.read("partNumber"))) as string | undefined;
  const firmware = (await unlessRefused(device.read("firmware"))) as string | undefined;
  await device.refresh();
  return {
    device,
    serialNumber: serialNumber as string | undefined,
    details: { ...(partNumber && { "Part number": partNumber }), ...(firmware && { Firmware: firmware }) },
  };
}
