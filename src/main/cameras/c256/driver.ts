import { UsageError } from "../../../core/errors";
import { type Frame, nowMs } from "../../../core/frame";
import { sleep } from "../../../core/sleep";
import type { SourceInfo } from "../../../core/source";
import type { SerialLink } from "../../transports/links";
import { bindControls } from "../control-table";
import type { Camera, ConnectContext, DecodedFrame } from "../family";
import { continueWithoutControl, isTimeout, Refusal, unlessRefused } from "../infiray/control-link";
import { FRAME_RATE_HZ } from "../infiray/detector";
import { environmentWatch } from "../infiray/environment";
import { Settling } from "../infiray/settling";
import type { Options } from "../options";
import { Device } from "./device";
import { Client } from "./protocol/client";
import { commandSets } from "./protocol/commands";
import { baudRates } from "./protocol/values";
import { controlTable } from "./settings/control-table";
import { TelemetryPoller, telemetryFields } from "./telemetry";
import { decodeLines, sourceWithTemperatures, TEMPERATURES_ACTION, videoChoices } from "./video/decode-lines";
import { MODEL } from "./video/decoder";
import { type Format, formatNames } from "./video/formats";
import { type FrameMaker, fromByteStream, fromVideoLink, type LiveVideo } from "./video/live-video";

/** The module cannot say which lens it has. */
const horizontalFovDeg = { "3.2": 56, "7": 24.8 } as const;
const IDLE_CHECK_MS = 60_000;

interface Control {
  device: Device;
  telemetry: TelemetryPoller;
  serialNumber?: string;
  partNumber?: string;
}

export async function connect(options: Options, context: ConnectContext): Promise<Camera> {
  options.allow("video", "stream", "serial", "format", "source", "scale", "show", "baud", "commands", "lens");
  const [videoPath, streamPath, serialPath] = ["video", "stream", "serial"].map((key) => options.text(key));
  if (videoPath && streamPath) throw new UsageError("c256 takes either video or stream, not both.");
  if (!videoPath && !streamPath && !serialPath) options.missing("video", "/dev/video0");
  const wired = options.oneOf("format", formatNames) ?? (streamPath ? "cds3" : "mipi");
  const choices = videoChoices(options, context.kelvinPerCount);
  const baudRate = Number(options.oneOf("baud", baudRates) ?? baudRates[0]);
  const set = options.oneOf("commands", commandSets) ?? "m3";
  const lens = options.oneOf("lens", ["3.2", "7"]);
  const settling = new Settling();

  let video: LiveVideo | undefined;
  let serial: SerialLink | undefined;
  let control: Control | undefined;
  const close = async (): Promise<void> => void (await Promise.all([video?.close(), serial?.close()]));
  try {
    if (videoPath) video = fromVideoLink(await context.links.openVideo(videoPath), context);
    if (streamPath) video = fromByteStream(await context.links.openByteStream(streamPath), context);
    try {
      if (serialPath) serial = await context.links.openSerial(serialPath, baudRate);
      const client = serial && new Client(serial, set, context.logExchange, context.onControlLost);
      if (client) control = await identifyModule(new Device(client, baudRate, settling), context.signal);
    } catch (error) {
      continueWithoutControl(error, video !== undefined, context);
    }
  } catch (error) {
    await close();
    throw error;
  }
  const device = control?.device;
  const watchEnvironment = environmentWatch(context.warn);
  if (device) choices.fix = { label: "Send temperatures", action: TEMPERATURES_ACTION };

  /** MIPI runs whatever the parallel port does. Undefined while that port is off or has a format of a relative. */
  const currentFormat = (): Format | undefined =>
    wired === "mipi" ? wired : formatNames.find((name) => name === (device?.state.output ?? wired));

  async function* frames(signal: AbortSignal): AsyncIterable<Frame> {
    // Here and not on connecting, so that merely reading the settings changes nothing.
    if (device && wired !== "mipi" && !device.state.output) await selectOutput(device, wired, choices.source, context);
    const format = currentFormat();
    if (!format) {
      context.warn("There are no frames until video.output is CDS3, CDS2 or LVCMOS again.");
      while (!signal.aborted) await sleep(IDLE_CHECK_MS, signal);
      return;
    }
    const maker: FrameMaker = {
      decode: (lines) => decodeLines(lines, format, choices, device?.state ?? {}),
      complete(frame, timeMs): DecodedFrame | "skip" {
        if (settling.holdsBack(timeMs)) return "skip";
        watchEnvironment(device?.state.parameters);
        const status = {
          ...frame.status,
          ...(settling.ffcRunning(timeMs) && { ffcRunning: true }),
          ...(device?.state.freeze && { frozen: true }),
        };
        return { ...frame, status, telemetry: control?.telemetry.current() ?? {} };
      },
    };
    yield* video!.frames(format, maker, signal);
  }

  return {
    info: infoOf(control, lens),
    frames: video && frames,
    isIdle: () => !currentFormat() || video?.isStarting() === true || settling.holdsBack(nowMs()),
    controls: device && bindControls(controlTable(set, wired), device),
    close,
  };
}

async function identifyModule(device: Device, signal: AbortSignal): Promise<Control> {
  const serialNumber = await device.greet(signal);
  const partNumber = device.client.set === "m3" ? await unlessRefused(device.read("partNumber")) : undefined;
  const telemetry = new TelemetryPoller(device);
  await telemetry.poll();
  return { device, telemetry, serialNumber, partNumber: partNumber as string | undefined };
}

/** The parallel format at power-up is not published. Nothing is saved. */
async function selectOutput(
  device: Device,
  format: Format,
  source: string | undefined,
  { warn }: ConnectContext,
): Promise<void> {
  try {
    await device.write("output", format);
    await device.write("source", (format === "lvcmos" && source) || sourceWithTemperatures(format));
  } catch (error) {
    if (!(error instanceof Refusal) && !isTimeout(error)) throw error;
    warn(
      `The module could not be set to ${format.toUpperCase()}, so it must send that already. ${(error as Error).message}`,
    );
  }
}

function infoOf(control: Control | undefined, lens: keyof typeof horizontalFovDeg | undefined): SourceInfo {
  return {
    name: MODEL,
    model: MODEL,
    serialNumber: control?.serialNumber,
    details: { ...(control?.partNumber && { "Part number": control.partNumber }), ...(lens && { Lens: `${lens} mm` }) },
    telemetryFields: control ? telemetryFields : [],
    frameRateHz: FRAME_RATE_HZ,
    horizontalFovDeg: lens && horizontalFovDeg[lens],
    accuracy: { highGain: { kelvin: 3, percent: 3 } },
  };
}
