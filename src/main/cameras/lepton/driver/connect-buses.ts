import type { Frame } from "../../../../core/frame";
import { bindControls } from "../../control-table";
import type { Camera, ConnectContext } from "../../family";
import { Stopwatch } from "../../running-time";
import { unknownProfile } from "../models";
import { CCI_ADDRESS } from "../protocol/cci-registers";
import { CciTransport } from "../protocol/cci-transport";
import { outputFormats, telemetryLocations } from "../protocol/codes";
import { oem, sys } from "../protocol/commands";
import { leptonControlTable } from "../settings/lepton-control-table";
import { FormatDetector } from "../video/format-detector";
import { PacketReader } from "../video/packet-reader";
import { geometryOf, type VospiFormat } from "../video/vospi-format";
import { packetBytesFor } from "../video/vospi-packet";
import type { LeptonAddress } from "./address";
import { describeCamera } from "./describe-camera";
import type { LeptonDevice } from "./lepton-device";
import { liveInterpreter } from "./live-interpreter";
import { type KeepLink, openDevice } from "./open-device";
import { spiFrames } from "./spi-frames";
import { VideoGate } from "./video-gate";
import { MAX_READ_MS, VospiBus } from "./vospi-bus";

const LISTEN_MS = 1500;

/** Finds the format of a camera that cannot be asked. Undefined once the signal aborts. */
async function listenForFormat(bus: VospiBus, signal: AbortSignal): Promise<VospiFormat | undefined> {
  for (const rgb of [false, true, false]) {
    await bus.resynchronise(signal);
    const detector = new FormatDetector(rgb);
    const reader = new PacketReader(packetBytesFor(rgb), detector);
    for (const listened = new Stopwatch(MAX_READ_MS); listened.elapsedMs() < LISTEN_MS; ) {
      if (signal.aborted) return undefined;
      reader.push(await bus.read(packetBytesFor(rgb)));
      if (detector.likely) return detector.likely;
    }
  }
  throw bus.noVideo(false);
}

const SPI_MODE = 3;
/** Segments a second of a 160x120 model, valid or not, and frames of an 80x60 one with its repeats. */
const SEGMENT_RATE_HZ = { segmented: 106, whole: 27 };

/** A bare module: VoSPI on spidev, and the CCI on i2c-dev. */
export async function connectBuses(
  address: LeptonAddress,
  context: ConnectContext,
  keep: KeepLink,
): Promise<Omit<Camera, "close">> {
  const { links, counters, warn } = context;
  const spi = address.spi ? await links.openSpi(address.spi, { mode: SPI_MODE, speedHz: address.speedHz }) : undefined;
  if (spi) keep(spi);
  const i2c = address.i2c ? await links.openI2c(address.i2c, CCI_ADDRESS) : undefined;
  if (i2c) keep(i2c);
  const { device, identity } = (i2c && (await openDevice(new CciTransport(i2c, address.i2c!), address, context))) ?? {};
  const profile = device?.model ?? address.profile ?? unknownProfile;
  const gate = new VideoGate(device, warn);

  async function* frames(signal: AbortSignal): AsyncIterable<Frame> {
    if (!(await gate.open(signal))) return;
    const bus = new VospiBus(spi!, address.spi!);
    const format = device ? await prepareVideo(device) : await listenForFormat(bus, signal);
    if (!format) return;
    busWarnings(format, spi!.maxTransferBytes, address.speedHz).forEach((message) => void warn(message));
    try {
      await device?.output.start();
      const interpret = liveInterpreter(profile, device, context.kelvinPerCount);
      yield* spiFrames({ bus, format, interpret, counters }, signal);
    } finally {
      device?.output.stop();
    }
  }

  return {
    info: describeCamera(profile, [spi && "SPI", i2c && "I2C"].filter(Boolean).join(" and "), identity),
    frames: spi && frames,
    isIdle: () => gate.idle,
    controls: device && bindControls(leptonControlTable(device.model, device.overUsb), device),
  };
}

/** Switches telemetry on, since only it ties the scale and the FFC state to each frame. */
async function prepareVideo(device: LeptonDevice): Promise<VospiFormat> {
  const { size } = device.model;
  if ((await device.value(oem.outputFormat)) === outputFormats.rgb888) return { size, rgb: true };
  if (device.wantsTelemetry && (await device.value(sys.telemetryEnable)) === 0) {
    await device.update(sys.telemetryEnable, { value: 1 });
  }
  if ((await device.value(sys.telemetryEnable)) === 0) return { size, rgb: false };
  const header = (await device.value(sys.telemetryLocation)) === telemetryLocations.header;
  return { size, rgb: false, telemetry: header ? "header" : "footer" };
}

function busWarnings(format: VospiFormat, bufferBytes: number, speedHz: number): string[] {
  const { segments, segmentPackets } = geometryOf(format);
  const segmentBytes = segmentPackets * packetBytesFor(format.rgb);
  const neededHz = 8 * segmentBytes * SEGMENT_RATE_HZ[segments > 1 ? "segmented" : "whole"];
  return [
    bufferBytes < segmentBytes &&
      `spidev's buffer holds only ${bufferBytes} bytes, so frames may be lost. Add spidev.bufsiz=65536 to the kernel command line.`,
    speedHz < neededHz &&
      `This video needs an SPI clock of over ${(neededHz / 1e6).toFixed(1)} MHz. Raise it with the option speed.`,
  ].filter((message) => message !== false);
}
