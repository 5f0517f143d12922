import { nowMs } from "../../../src/core/frame";
import type { VideoPort } from "../../../src/main/simulation/simulated-device";
import type { UsbSetup } from "../../../src/main/transports/links";
import { CLEAR_FEATURE, isStandard, SET_INTERFACE, stall, type UsbFunction, u16, u32 } from "./composite-gadget";
import type { InRequest } from "./usbip-port";
import {
  byFormat,
  frameBytes,
  PAYLOAD_BYTES,
  STREAMING,
  type Transfer,
  VIDEO_ENDPOINT,
  videoDescriptors,
} from "./video-descriptors";

export interface Extensions {
  /** GUIDs by unit. */
  units: [number, string][];
  /** The answer to GET_LEN, which the kernel then holds every request to. */
  lengthOf(unit: number, selector: number): number | undefined;
}

const [SET_CUR, GET_CUR, GET_LEN, GET_INFO] = [0x01, 0x81, 0x85, 0x86];
const COMMIT = 2;
const [END_OF_FRAME, END_OF_HEADER] = [0x02, 0x80];
const PAYLOAD_HEADER_BYTES = 2;
const [CAN_GET_AND_SET, INVALID_REQUEST] = [3, 7];
/** The emulated processor has to run the simulators as well as the product. */
const FASTEST_HZ = 9;

/** A simulated video port as a UVC function. `onFrame` is told of each frame that it sends. */
export function videoFunction(
  port: VideoPort,
  transfer: Transfer,
  onFrame: (bytes: Uint8Array) => void,
  extensions?: Extensions,
): UsbFunction {
  const formats = byFormat(port.modes());
  const periodMs = 1000 / Math.min(port.frameRateHz, FASTEST_HZ);
  const interval = Math.round(periodMs * 1e4);
  let chosen = { format: 1, frame: 1 };
  const mode = () => formats[chosen.format - 1]?.[chosen.frame - 1] ?? stall();
  let requests: InRequest[] = [];
  let payloads: Uint8Array[] = [];
  let frameId = 0;
  let timer: NodeJS.Timeout | undefined;

  function send() {
    while (payloads.length > 0 && requests.length > 0) {
      const request = requests.shift()!;
      request.complete(payloads.splice(0, request.room.length));
    }
  }

  function capture() {
    const bytes = payloads.length > 0 ? null : port.capture(nowMs());
    if (!bytes) return;
    onFrame(bytes);
    frameId ^= 1;
    const step = PAYLOAD_BYTES[transfer] - PAYLOAD_HEADER_BYTES;
    for (let at = 0; at < bytes.length; at += step) {
      const flags = END_OF_HEADER | frameId | (at + step >= bytes.length ? END_OF_FRAME : 0);
      payloads.push(Buffer.concat([Uint8Array.of(PAYLOAD_HEADER_BYTES, flags), bytes.subarray(at, at + step)]));
    }
    send();
  }

  function stop() {
    if (timer) port.stop();
    clearInterval(timer);
    timer = undefined;
    payloads = [];
  }

  function start() {
    stop();
    port.start(mode());
    timer = setInterval(capture, periodMs);
  }

  /** Probe and commit. A bulk stream starts on commit, an isochronous one when its interface gets bandwidth. */
  function negotiate({ request, value }: UsbSetup, data: Uint8Array) {
    if (request === SET_CUR) chosen = { format: data[2]!, frame: data[3]! };
    if (request === SET_CUR && value >> 8 === COMMIT && transfer === "bulk") start();
    const sizes = [...u32(frameBytes(mode())), ...u32(PAYLOAD_BYTES[transfer])];
    return Uint8Array.of(0, 0, chosen.format, chosen.frame, ...u32(interval), ...new Array(10).fill(0), ...sizes);
  }

  function extension({ request, value, index }: UsbSetup, length: number, data: Uint8Array) {
    const [unit, selector] = [index >> 8, value >> 8];
    // The interface's own control, which the kernel reads after a stall to learn the reason.
    if (unit === 0) return Uint8Array.of(INVALID_REQUEST);
    if (request === GET_LEN) return Uint8Array.from(u16(extensions?.lengthOf(unit, selector) ?? stall()));
    if (request === GET_INFO) return Uint8Array.of(CAN_GET_AND_SET);
    if (request === GET_CUR) return port.getExtension!(unit, selector, length);
    if (request !== SET_CUR) stall();
    port.setExtension!(unit, selector, data);
    return undefined;
  }

  return {
    interfaces: [0, STREAMING],
    descriptors: videoDescriptors(formats, interval, transfer, extensions?.units ?? []),
    control(setup, length, data) {
      if (!isStandard(setup))
        return setup.index === STREAMING ? negotiate(setup, data) : extension(setup, length, data);
      if (setup.request === SET_INTERFACE && setup.index === STREAMING) (setup.value > 0 ? start : stop)();
      if (setup.request === CLEAR_FEATURE && (setup.index & 0x0f) === VIDEO_ENDPOINT) stop();
      return undefined;
    },
    requested(number, queue) {
      if (number !== VIDEO_ENDPOINT) return;
      requests = queue;
      send();
    },
    unplugged: stop,
  };
}
