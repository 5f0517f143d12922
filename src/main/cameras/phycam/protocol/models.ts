import type { Size } from "../../../../core/measure/region";

export interface Model extends Size {
  name: string;
  /** What SENSOR_TYPE reports. */
  sensorType: number;
  sensor: string;
  frameRateHz: number;
  /** Horizontal, by the last part of the order number. */
  fovDegByLens: Record<string, number>;
}

export const models = {
  "vm-050": {
    name: "VM-050",
    sensorType: 1,
    sensor: "Heimann HTPA32x32d",
    width: 32,
    height: 32,
    frameRateHz: 8.5,
    fovDegByLens: { "021": 90, "036": 43, "050": 33, "070": 23 },
  },
  "vm-051": {
    name: "VM-051",
    sensorType: 2,
    sensor: "Heimann HTPA80x64d",
    width: 80,
    height: 64,
    frameRateHz: 7.3,
    fovDegByLens: { "039": 120, "048": 90, "100": 41, "105": 39 },
  },
} satisfies Record<string, Model>;

export const modelIds = ["vm-050", "vm-051"] as const;

/** With 7 bits, as Linux writes them. The first is the one with no jumper moved. */
export const I2C_ADDRESSES = [0x4a, 0x4e, 0x5a, 0x5e] as const;

/** -20 to 1000 °C, as the manual rounds it. */
export const MEASURING_RANGE_DK = { min: 2531, max: 12731 } as const;

export const DK_PER_KELVIN = 10;

export const EMBEDDED_ROWS = 2;

/** The smaller of the models that can send frames of this size. */
export function smallestModelFor({ width, height }: Size): Model | undefined {
  return Object.values(models).find((model) => width <= model.width && height <= model.height + EMBEDDED_ROWS);
}
