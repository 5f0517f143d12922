import { averagings, filters, meterings, windowModes } from "../protocol/codes";
import {
  deadPixelFields,
  type Field,
  fieldIn,
  fields,
  fieldsAt,
  maskOf,
  trimFields,
  withField,
} from "../protocol/fields";
import { closestValid, depthOf, depths, type OutputFormat } from "../protocol/format";
import type { Model } from "../protocol/models";
import { registerAt } from "../protocol/registers";

const SIMULATED_TRIM = 12;

/** The 256 words behind the I2C port. */
export class RegisterFile {
  readonly model: Model;
  readonly deadPixels: number[];
  readonly #words = new Uint16Array(256);

  constructor(model: Model) {
    this.model = model;
    const { width, height } = model;
    this.deadPixels = [3 * width + 5, (height - 4) * width + width / 2];
    this.restoreDefaults();
  }

  /** The manual's, where it has one. */
  restoreDefaults(): void {
    const { model, deadPixels } = this;
    const defaults: [Field, number][] = [
      [fields.sensorType, model.sensorType],
      [fields.firmwareMajor, 1],
      [fields.firmwareMinor, 4],
      [fields.sampling, 1],
      [fields.sensorPower, 1],
      [fields.windowMode, windowModes.dynamic],
      [fields.metering, meterings.image],
      [fields.deadPixelCount, deadPixels.length],
      [fields.deadPixelCorrection, 1],
      [fields.filter, filters.gaussian],
      [fields.averaging, averagings.weak],
      [fields.depth, depthOf(10).code],
      [fields.clockPolarity, 1],
      [fields.accuracy, 1],
      [fields.width, model.width],
      [fields.height, model.height],
      [fields.windowMin, 2500],
      [fields.windowMax, 3500],
      [fields.tableNumber, 100 + model.sensorType],
      [fields.sensorIdHigh, 0x5100 + model.sensorType],
      [fields.sensorIdLow, 0x2a17],
      [fields.serialHigh, 7],
      [fields.serialLow, 41_000 + model.sensorType],
    ];
    this.#words.fill(0);
    for (const [field, value] of defaults) this.set(field, value);
    for (const field of trimFields) this.set(field, SIMULATED_TRIM);
    for (const [index, pixel] of deadPixels.entries()) this.set(deadPixelFields[index]!, pixel);
  }

  get(field: Field): number {
    return fieldIn(this.read(field.register.address), field);
  }

  /** From inside the camera, so it reaches read-only fields too. */
  set(field: Field, value: number): void {
    this.#words[field.register.address] = withField(this.read(field.register.address), field, value);
  }

  read(address: number): number {
    return this.#words[address]!;
  }

  /** From the bus. */
  write(address: number, word: number): void {
    if (!registerAt(address)?.writable) return;
    const locked = (field: Field): boolean =>
      !field.writable || (field === fields.fastTiming && this.get(fields.sensorPower) === 1);
    const kept = maskOf(...fieldsAt(address).filter(locked));
    this.#words[address] = (this.read(address) & kept) | (word & ~kept);
  }

  get format(): OutputFormat {
    const [x, y] = [this.get(fields.x), this.get(fields.y)];
    const asked = { x, y, width: this.get(fields.width), height: this.get(fields.height) };
    const bits = depths.find(({ code }) => code === this.get(fields.depth))?.bits ?? 10;
    return { ...closestValid(asked, this.model), bits };
  }
}
