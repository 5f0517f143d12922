import { InputError } from "../../../../core/errors";
import { deadPixelFields, type Field, fields } from "../protocol/fields";
import { type Bits, closestValid, depthOf, depths, type OutputFormat } from "../protocol/format";
import type { Model } from "../protocol/models";
import type { TemperatureWindow } from "../protocol/window";
import { type FieldAccess, readPair } from "./field-access";
import type { RegisterBus } from "./register-bus";

export class I2cAccess implements FieldAccess {
  readonly model: Model;
  readonly bus: RegisterBus;

  constructor(bus: RegisterBus, model: Model) {
    this.bus = bus;
    this.model = model;
  }

  canRead(): boolean {
    return true;
  }

  canWrite(field: Field): boolean {
    return field.writable;
  }

  read(field: Field): Promise<number> {
    return this.bus.readField(field);
  }

  write(field: Field, value: number): Promise<void> {
    return this.bus.writeField(field, value);
  }

  async readFormat(): Promise<OutputFormat> {
    const code = await this.read(fields.depth);
    const depth = depths.find((each) => each.code === code);
    if (!depth) throw new InputError(`The camera's depth field holds the reserved value ${code}. Set output.depth.`);
    const asked = {
      x: await this.read(fields.x),
      y: await this.read(fields.y),
      width: await this.read(fields.width),
      height: await this.read(fields.height),
    };
    return { ...closestValid(asked, this.model), bits: depth.bits };
  }

  writeDepth(bits: Bits): Promise<void> {
    return this.write(fields.depth, depthOf(bits).code);
  }

  async writeFormat({ x, y, width, height, bits }: OutputFormat): Promise<void> {
    await this.writeDepth(bits);
    // Any size fits at offset 0, so in this order the crop never leaves the sensor on the way.
    await this.write(fields.x, 0);
    await this.write(fields.y, 0);
    await this.write(fields.width, width);
    await this.write(fields.height, height);
    if (x > 0) await this.write(fields.x, x);
    if (y > 0) await this.write(fields.y, y);
  }

  async readWindow(): Promise<TemperatureWindow> {
    return {
      minDk: await this.read(fields.windowMin),
      maxDk: await this.read(fields.windowMax),
      overflow: (await this.read(fields.overflow)) === 1,
    };
  }

  readScaleFactor(): Promise<number> {
    return readPair(this, fields.scaleHigh, fields.scaleLow);
  }

  async readDeadPixels(): Promise<number[]> {
    const count = await this.read(fields.deadPixelCount);
    const pixels: number[] = [];
    for (const field of deadPixelFields.slice(0, count)) pixels.push(await this.read(field));
    return pixels;
  }

  lostAtStart(): [Field, number][] {
    return [];
  }
}
