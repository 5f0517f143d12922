import type { Rectangle } from "../../../../core/measure/region";
import type { VideoControlsPort } from "../../../simulation/simulated-device";
import { type BusFormat, LinkError } from "../../../transports/links";
import { fields } from "../protocol/fields";
import { closestValid, depthOf, depths, SMALLEST_CROP, wholeSensor } from "../protocol/format";
import {
  DEAD_PIXELS_CONTROL,
  type KernelControl,
  kernelControls,
  kernelRefuses,
  SCALE_FACTOR_CONTROL,
} from "../protocol/kernel-controls";
import type { SimulatedModule } from "./simulated-module";

const invalid = (): LinkError => new LinkError("refused", "The kernel driver rejected the request.");

function controlOf(id: number, length: number): KernelControl {
  const control = kernelControls.find((each) => each.id === id);
  if (control?.fields.length !== length) throw invalid();
  return control;
}

/** PHYTEC's vm050 driver in front of the module, with its traps. */
export class KernelDriver implements VideoControlsPort {
  readonly #module: SimulatedModule;

  constructor(module: SimulatedModule) {
    this.#module = module;
    this.probe();
  }

  probe(): void {
    this.#module.file.set(fields.accuracy, 0);
  }

  streamOn(): void {
    this.#module.file.set(fields.windowMin, 0);
  }

  getControl(id: number, length: number): number[] {
    const { file } = this.#module;
    this.#module.catchUp();
    if (id === DEAD_PIXELS_CONTROL.id) return [...file.deadPixels];
    if (id === SCALE_FACTOR_CONTROL.id) return [file.get(fields.scaleHigh) * 0x10000 + file.get(fields.scaleLow)];
    const control = controlOf(id, length);
    return control.fields.map((field) => file.get(control.readsAs ?? field));
  }

  setControl(id: number, values: number[]): void {
    const control = controlOf(id, values.length);
    if (control.fields.some((field, index) => !field.writable || kernelRefuses(field, values[index]!))) throw invalid();
    for (const [index, field] of control.fields.entries()) this.#module.file.set(field, values[index]!);
  }

  getBusFormat(): BusFormat {
    const { bits, x, y, width, height } = this.#module.file.format;
    return { code: depthOf(bits).busCode, width: (width - x) >>> 0, height: (height - y) >>> 0 };
  }

  setBusFormat(format: BusFormat): BusFormat {
    const { file } = this.#module;
    const depth = depths.find(({ busCode }) => busCode === format.code);
    if (!depth) throw invalid();
    this.setCrop({ ...file.format, width: format.width, height: format.height });
    file.set(fields.depth, depth.code);
    return format;
  }

  getCrop(which: "current" | "bounds"): Rectangle {
    const { format, model } = this.#module.file;
    const { x, y, width, height } = which === "bounds" ? wholeSensor(model, true) : format;
    return { x, y, width, height };
  }

  /** Refuses what it would have to adjust, unlike most drivers. */
  setCrop(crop: Rectangle): void {
    const { file } = this.#module;
    const valid = closestValid(crop, file.model);
    const parts = ["x", "y", "width", "height"] as const;
    if (parts.some((part) => valid[part] !== crop[part]) || Math.min(crop.width, crop.height) < SMALLEST_CROP)
      throw invalid();
    if (this.#module.streaming) throw new LinkError("busy", "The format cannot change while the video runs.");
    for (const part of parts) file.set(fields[part], crop[part]);
  }
}
