import type { Rectangle } from "../../core/measure/region";
import type { BusFormat, UsbSetup, VideoMode } from "../transports/links";
import type { Scene } from "./scene";

export interface SimulationOptions {
  /** It may be replaced while the camera runs, so keep these options rather than a copy. */
  scene: Scene;
  seed: number;
  /** Overrides the model's temporal noise. */
  netdK?: number;
  /** How many pixels are dead, stuck or noisy. */
  badPixelCount?: number;
  /** The family's own options, as in "sim:boson-640,radiometric=no". Refuse unknown ones. */
  variant: Record<string, string>;
}

/**
 * The far end of a camera's links: it exchanges the bytes that the real one would. It owns no timer, and takes the
 * time from `nowMs` when it is asked for something. To refuse, throw a LinkError.
 */
export interface SimulatedDevice {
  /** The options with which its family's driver connects. Any path leads to the port of that kind below. */
  readonly address: Record<string, string>;
  readonly serial?: SerialPort;
  readonly video?: VideoPort;
  readonly videoControls?: VideoControlsPort;
  readonly i2c?: I2cPort;
  readonly spi?: SpiPort;
  readonly usb?: UsbPort;
  /** Forgets what was not saved and boots again, as after a pulled cable. */
  powerCycle(): void;
}

export interface SerialPort {
  /** The device receives nothing at any other baud rate. */
  readonly baudRate: number;
  /** Takes a chunk cut anywhere, and returns a reply for each request that it completes. */
  receive(bytes: Uint8Array): SerialReply[];
}

export interface SerialReply {
  bytes: Uint8Array;
  delayMs?: number;
}

export interface VideoPort {
  modes(): VideoMode[];
  /** Returns the mode it grants. */
  start(mode: VideoMode): VideoMode;
  stop(): void;
  readonly frameRateHz: number;
  /** Called once for each frame period. Returns new bytes each time, or null where the device sends nothing. */
  capture(timeMs: number): Uint8Array | null;
  getExtension?(unit: number, selector: number, length: number): Uint8Array;
  setExtension?(unit: number, selector: number, bytes: Uint8Array): void;
}

export interface VideoControlsPort {
  getControl(id: number, length: number): number[];
  setControl(id: number, values: number[]): void;
  setBusFormat(format: BusFormat): BusFormat;
  getBusFormat(): BusFormat;
  getCrop(which: "current" | "bounds"): Rectangle;
  setCrop(crop: Rectangle): void;
}

export interface I2cPort {
  readonly address: number;
  /** True where a kernel driver would own the address. */
  readonly claimed?: boolean;
  transfer(write: Uint8Array, readLength: number): Uint8Array;
}

export interface SpiPort {
  /** The next bytes on the bus. `idleMs` is for how long the clock stood still before them. */
  read(length: number, timeMs: number, idleMs: number): Uint8Array;
  /** Only the device knows which bytes are a frame, and which are filler that nobody would miss. */
  spoilNextFrame(fault: "damage" | "drop"): void;
}

export interface UsbPort {
  controlIn(setup: UsbSetup, length: number): Uint8Array;
  controlOut(setup: UsbSetup, bytes: Uint8Array): void;
}
