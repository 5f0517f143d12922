import { InputError } from "../../core/errors";
import type { Rectangle } from "../../core/measure/region";

/** The ways a camera is reached. A driver sees only these, so it cannot tell a real camera from a simulated one. */
export interface Links {
  openSerial(path: string, baudRate: number): Promise<SerialLink>;
  openVideo(path: string): Promise<VideoLink>;
  /** A V4L2 sub-device, which has controls but no frames. */
  openVideoControls(path: string): Promise<VideoControlsLink>;
  /** `address` has 7 bits. Fails as "busy" where a kernel driver owns it. */
  openI2c(path: string, address: number): Promise<I2cLink>;
  openSpi(path: string, options: SpiOptions): Promise<SpiLink>;
  /** `path` is the device's usbfs node, /dev/bus/usb/001/004. Leaves kernel drivers bound. */
  openUsb(path: string): Promise<UsbLink>;
  /** A named pipe or a character device that a frame grabber writes to. */
  openByteStream(path: string): Promise<ByteStreamLink>;
}

export type LinkFailure =
  | "missing"
  | "permission"
  | "busy"
  | "unsupported"
  | "disconnected"
  | "timeout"
  /** The device said no: a USB stall, an I2C byte not acknowledged, a control value rejected. */
  | "refused";

export class LinkError extends InputError {
  override readonly name: string = "LinkError";
  readonly failure: LinkFailure;

  constructor(failure: LinkFailure, message: string) {
    super(message);
    this.failure = failure;
  }
}

interface Link {
  /** Safe to call twice, and after the device has gone. */
  close(): Promise<void>;
}

/** 8N1, no flow control. */
export interface SerialLink extends Link {
  write(bytes: Uint8Array): Promise<void>;
  /** Chunks are cut anywhere. `onLost` is called once if the port goes away. A later call replaces the listeners. */
  listen(onData: (bytes: Uint8Array) => void, onLost: (error: LinkError) => void): void;
  setBaudRate(baudRate: number): Promise<void>;
}

export interface VideoMode {
  /** The V4L2 code, padded to four characters: "Y16 ", "YUYV", "YU12". */
  fourcc: string;
  width: number;
  height: number;
}

export interface VideoBuffer {
  /** Owned by the receiver, starting on an even address, with row padding removed and planes joined. */
  bytes: Uint8Array;
  /** The kernel's time of capture, in milliseconds since 1970. */
  timeMs: number;
  /** The kernel's count. A jump is a loss. */
  sequence: number;
  /** The kernel flagged it, or it is short. */
  damaged: boolean;
}

export interface VideoStream extends Link {
  /** What the driver granted, which need not be what was asked. */
  readonly mode: VideoMode;
  /** The next buffer, or null once the signal aborts. Waits for as long as it takes: the engine notices a stall. */
  next(signal: AbortSignal): Promise<VideoBuffer | null>;
}

export interface VideoControlsLink extends Link {
  /** `length` is 1 unless the control is an array. */
  getControl(id: number, length: number): Promise<number[]>;
  setControl(id: number, values: number[]): Promise<void>;
  /** A sub-device's format on its first pad. Resolves to what was granted. */
  setBusFormat(format: BusFormat): Promise<BusFormat>;
  getBusFormat(): Promise<BusFormat>;
  /** The crop on that pad, or the largest one that it could have. */
  getCrop(which: "current" | "bounds"): Promise<Rectangle>;
  setCrop(crop: Rectangle): Promise<void>;
}

export interface BusFormat {
  /** A MEDIA_BUS_FMT code. */
  code: number;
  width: number;
  height: number;
}

export interface VideoLink extends Link {
  /** A format with a range of sizes is listed once, at its largest. */
  modes(): Promise<VideoMode[]>;
  /** One stream at a time. */
  start(mode: VideoMode): Promise<VideoStream>;
  /** GET_CUR and SET_CUR on a UVC extension unit. */
  getExtension(unit: number, selector: number, length: number): Promise<Uint8Array>;
  setExtension(unit: number, selector: number, bytes: Uint8Array): Promise<void>;
}

export interface I2cLink extends Link {
  /** Writes, then reads after a repeated start. Either part may be empty. */
  transfer(write: Uint8Array, readLength: number): Promise<Uint8Array>;
}

export interface SpiOptions {
  mode: 0 | 1 | 2 | 3;
  speedHz: number;
}

export interface SpiLink extends Link {
  /** spidev's buffer. A longer read fails. */
  readonly maxTransferBytes: number;
  /** Clocks in exactly `length` bytes. Chip select is released in between. */
  read(length: number): Promise<Uint8Array>;
}

export interface UsbSetup {
  requestType: number;
  request: number;
  value: number;
  index: number;
}

export interface UsbLink extends Link {
  controlIn(setup: UsbSetup, length: number): Promise<Uint8Array>;
  controlOut(setup: UsbSetup, bytes: Uint8Array): Promise<void>;
}

export interface ByteStreamLink extends Link {
  /** The next chunk, or null at the end or once the signal aborts. */
  next(signal: AbortSignal): Promise<Uint8Array | null>;
}

/** A USB device and the nodes the kernel made for it, found without sending it anything. */
export interface UsbDevice {
  vendorId: number;
  productId: number;
  product?: string;
  serialNumber?: string;
  /** Its socket, such as "1-2.3", which tells identical cameras apart and outlasts replugging. */
  port: string;
  /** Its usbfs node. */
  usbPath?: string;
  /** The node that streams, not the metadata one. */
  videoPath?: string;
  serialPath?: string;
}
