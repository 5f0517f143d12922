import { InputError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import { LinkError, type VideoMode } from "../../../transports/links";
import { bindControls } from "../../control-table";
import type { Camera, ConnectContext } from "../../family";
import { type BufferDecoder, videoFrames } from "../../video-frames";
import { LARGE, SMALL, unknownProfile } from "../models";
import { UsbTransport } from "../protocol/usb-transport";
import { leptonControlTable } from "../settings/lepton-control-table";
import { heightWithTelemetry, usbFormatOf, Y16 } from "../video/usb-frame";
import { isBlank } from "../video/vospi-packet";
import type { LeptonAddress } from "./address";
import { describeCamera } from "./describe-camera";
import { type Interpret, liveInterpreter } from "./live-interpreter";
import { type KeepLink, openDevice } from "./open-device";
import { VideoGate } from "./video-gate";

/** A Lepton on a PureThermal board: UVC video, with commands through its extension units. */
export async function connectPureThermal(
  address: LeptonAddress,
  context: ConnectContext,
  keep: KeepLink,
): Promise<Omit<Camera, "close">> {
  const { links, counters, warn } = context;
  const path = address.video!;
  const video = await links.openVideo(path);
  keep(video);
  const wanted = chooseMode(await video.modes(), address.telemetry, path);
  const size = wanted.width === LARGE.width ? LARGE : SMALL;
  const opened = await openDevice(new UsbTransport(video, path), { ...address, size }, context).catch((error) => {
    if (!(error instanceof LinkError && (error.failure === "unsupported" || error.failure === "missing"))) throw error;
    warn(`${path} has none of PureThermal's extension units, so the camera's settings are out of reach.`);
    return undefined;
  });
  const device = opened?.device;
  const profile = device?.model ?? address.profile ?? unknownProfile;
  const gate = new VideoGate(device, warn);

  async function* frames(signal: AbortSignal): AsyncIterable<Frame> {
    if (!(await gate.open(signal))) return;
    const stream = await video.start(wanted);
    try {
      if (nameOf(stream.mode) !== nameOf(wanted)) {
        warn(`The video driver granted ${nameOf(stream.mode)} instead of ${nameOf(wanted)}.`);
      }
      const decode = bufferDecoder(stream.mode, liveInterpreter(profile, device, context.kelvinPerCount), warn);
      // Only now, because the board changes AGC and TLinear as a stream starts.
      await device?.output.start();
      yield* videoFrames(stream, decode, counters, signal);
    } finally {
      device?.output.stop();
      await stream.close();
    }
  }

  return {
    info: describeCamera(profile, "PureThermal (USB)", opened?.identity),
    frames,
    isIdle: () => gate.idle,
    controls: device && bindControls(leptonControlTable(device.model, device.overUsb), device),
  };
}

function chooseMode(modes: VideoMode[], telemetry: boolean, path: string): VideoMode {
  const usable = modes.filter(usbFormatOf);
  const raw = usable.filter(({ fourcc }) => fourcc === Y16);
  const mode = raw.find((each) => (each.height === heightWithTelemetry(each)) === telemetry) ?? raw[0] ?? usable[0];
  if (mode) return mode;
  throw new InputError(`${path} offers no 80x60 or 160x120 video, so it is not a Lepton. Run "graybody list".`);
}

function bufferDecoder(mode: VideoMode, interpret: Interpret, warn: (message: string) => void): BufferDecoder {
  const format = usbFormatOf(mode);
  if (!format) {
    throw new InputError(
      `${nameOf(mode)} is no Lepton video. Close other programs that use the camera, and try again.`,
    );
  }
  let warned = false;
  return ({ bytes, timeMs }) => {
    if (bytes.length < format.frameBytes) return "damaged";
    if (!isBlank(bytes)) return interpret(format.decode(bytes), timeMs) ?? "skip";
    if (!warned) warn("Frames arrive as all zeros. Check that the Lepton sits fully in its socket.");
    warned = true;
    return "damaged";
  };
}

function nameOf({ fourcc, width, height }: VideoMode): string {
  return `${fourcc.trim()} ${width}x${height}`;
}
