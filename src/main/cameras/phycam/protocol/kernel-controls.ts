import { meterings, triggerModes } from "./codes";
import { type Field, fields, trackerFields } from "./fields";

/** A V4L2 control of PHYTEC's vm050 driver. */
export interface KernelControl {
  id: number;
  name: string;
  /** One for each element. */
  fields: Field[];
  /** Reading it gives this other field instead. */
  readsAs?: Field;
}

const ofTrackers = (part: keyof (typeof trackerFields)[number]): Field[] => trackerFields.map((each) => each[part]);

export const kernelControls: KernelControl[] = [
  { id: 0x00980914, name: "Horizontal flip", fields: [fields.mirrorX] },
  { id: 0x00980915, name: "Vertical flip", fields: [fields.mirrorY] },
  { id: 0x009f0903, name: "Test pattern", fields: [fields.testPattern] },
  { id: 0x00980002, name: "Snapshot mode", fields: [fields.triggerMode] },
  { id: 0x00980003, name: "Autoscale mode", fields: [fields.windowMode] },
  { id: 0x00980004, name: "Autoscale metering", fields: [fields.metering] },
  { id: 0x00980005, name: "Average", fields: [fields.earlyAveraging] },
  { id: 0x00980006, name: "Interface performance", fields: [fields.performance] },
  { id: 0x00980007, name: "Interface accuracy", fields: [fields.accuracy] },
  { id: 0x00980019, name: "Tracking mode", fields: ofTrackers("mode") },
  { id: 0x0098001a, name: "Tracking pixel", fields: ofTrackers("pixel") },
  { id: 0x0098001b, name: "Tracking temperature", fields: ofTrackers("temperature") },
  { id: 0x0098001c, name: "Tracking flag", fields: ofTrackers("flag") },
  { id: 0x00980030, name: "Min temperature", fields: [fields.windowMin], readsAs: fields.sceneMin },
  { id: 0x00980031, name: "Max temperature", fields: [fields.windowMax], readsAs: fields.sceneMax },
  {
    id: 0x00980032,
    name: "Temperatures",
    fields: [fields.sceneMin, fields.sceneMax, fields.sceneMean, fields.sceneCentre],
  },
];

/** Both scale factor registers as one number. */
export const SCALE_FACTOR_CONTROL = { id: 0x00980033, name: "Scale factor" };

/** As long as the sensor has dead pixels, and absent when it has none. */
export const DEAD_PIXELS_CONTROL = { id: 0x00980047, name: "Dead pixels" };

/** The driver hides software triggering and stopped metering from its menus. */
export function kernelRefuses(field: Field, value: number): boolean {
  return (
    (field === fields.triggerMode && value === triggerModes.software) ||
    (field === fields.metering && value === meterings.stopped)
  );
}
