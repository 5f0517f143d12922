import type { Field } from "../protocol/fields";
import type { Bits, OutputFormat } from "../protocol/format";
import type { Model } from "../protocol/models";
import type { TemperatureWindow } from "../protocol/window";
import type { RegisterBus } from "./register-bus";

/** The camera's fields, reached directly over I2C or through the kernel driver that owns its address. */
export interface FieldAccess {
  readonly model: Model;
  /** Absent behind the kernel driver. */
  readonly bus?: RegisterBus;
  canRead(field: Field): boolean;
  canWrite(field: Field, value?: number): boolean;
  read(field: Field): Promise<number>;
  write(field: Field, value: number): Promise<void>;
  readFormat(): Promise<OutputFormat>;
  /** These two only while the video is stopped. */
  writeDepth(bits: Bits): Promise<void>;
  writeFormat(format: OutputFormat): Promise<void>;
  /** The window in force now, where it can be known. */
  readWindow(fixed: boolean): Promise<TemperatureWindow | undefined>;
  readScaleFactor(): Promise<number>;
  readDeadPixels(): Promise<number[]>;
  /** What starting the video overwrites, to be written again. */
  lostAtStart(): [Field, number][];
}

/** A 32-bit number from two registers. */
export async function readPair(access: FieldAccess, high: Field, low: Field): Promise<number> {
  return (await access.read(high)) * 0x10000 + (await access.read(low));
}
