import { LinkError } from "../../../transports/links";
import { windowModes } from "../protocol/codes";
import { type Field, fields } from "../protocol/fields";
import { type Bits, depthOf, depths, type OutputFormat } from "../protocol/format";
import {
  DEAD_PIXELS_CONTROL,
  type KernelControl,
  kernelControls,
  kernelRefuses,
  SCALE_FACTOR_CONTROL,
} from "../protocol/kernel-controls";
import type { Model } from "../protocol/models";
import { MAX_DEAD_PIXELS } from "../protocol/registers";
import type { TemperatureWindow } from "../protocol/window";
import type { FieldAccess } from "./field-access";
import type { Subdevice } from "./subdevice";

const controlOf = (field: Field): KernelControl | undefined =>
  kernelControls.find((control) => control.fields.includes(field));

/** Whether the driver said no, as opposed to the link having failed. */
function isDeclined(error: unknown): boolean {
  return error instanceof LinkError && (error.failure === "refused" || error.failure === "unsupported");
}

export class KernelAccess implements FieldAccess {
  readonly model: Model;
  readonly #subdevice: Subdevice;
  /** The window's limits as last written, since the driver cannot read them back. */
  readonly #limits = new Map<Field, number>();

  constructor(subdevice: Subdevice, model: Model) {
    this.#subdevice = subdevice;
    this.model = model;
  }

  canRead(field: Field): boolean {
    const control = controlOf(field);
    return control !== undefined && !control.readsAs;
  }

  canWrite(field: Field, value?: number): boolean {
    return field.writable && controlOf(field) !== undefined && (value === undefined || !kernelRefuses(field, value));
  }

  async read(field: Field): Promise<number> {
    const control = controlOf(field)!;
    return (await this.#subdevice.get(control, control.fields.length))[control.fields.indexOf(field)]!;
  }

  async write(field: Field, value: number): Promise<void> {
    const control = controlOf(field)!;
    const { length } = control.fields;
    const values = length > 1 ? await this.#subdevice.get(control, length) : [value];
    await this.#subdevice.set(control, values.with(control.fields.indexOf(field), value));
    if (control.readsAs) this.#limits.set(field, value);
    if (field !== fields.windowMode || value === windowModes.manual) return;
    // Once the camera moves a limit, what was written says nothing about it.
    if (value !== windowModes["fixed-min"]) this.#limits.delete(fields.windowMin);
    if (value !== windowModes["fixed-max"]) this.#limits.delete(fields.windowMax);
  }

  async readFormat(): Promise<OutputFormat> {
    // The size in the driver's format is wrong by the crop's offset, so only the code is taken from it.
    const { code } = await this.#subdevice.getFormat();
    // Its fourth code, for 16 bits, comes from a kernel patch and has no fixed number.
    const bits = depths.find(({ busCode }) => busCode === code)?.bits ?? 16;
    return { ...(await this.#subdevice.getCrop("current")), bits };
  }

  async writeDepth(bits: Bits): Promise<void> {
    await this.writeFormat({ ...(await this.readFormat()), bits });
  }

  async writeFormat({ x, y, width, height, bits }: OutputFormat): Promise<void> {
    // The driver refuses a format that does not fit beside the present offsets, so the crop goes first.
    await this.#subdevice.setCrop({ x, y, width, height });
    await this.#subdevice.setFormat({ code: depthOf(bits).busCode, width, height });
  }

  async readWindow(fixed: boolean): Promise<TemperatureWindow | undefined> {
    const [minDk, maxDk] = [this.#limits.get(fields.windowMin), this.#limits.get(fields.windowMax)];
    return fixed && minDk !== undefined && maxDk !== undefined ? { minDk, maxDk } : undefined;
  }

  async readScaleFactor(): Promise<number> {
    return (await this.#subdevice.get(SCALE_FACTOR_CONTROL, 1))[0]!;
  }

  readDeadPixels(): Promise<number[]> {
    return this.#subdevice
      .get(DEAD_PIXELS_CONTROL, MAX_DEAD_PIXELS)
      .catch((error) => (isDeclined(error) ? [] : Promise.reject(error)));
  }

  /** The driver writes 0 to the lower limit. */
  lostAtStart(): [Field, number][] {
    return [...this.#limits].filter(([field]) => field === fields.windowMin);
  }
}
