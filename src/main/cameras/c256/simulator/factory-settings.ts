import type { GainRange } from "../scales";

/** The real ones are not published. These leave a black body reading true. Keys are the commands' names. */
export const factorySettings = {
  output: "cds3",
  source: "drc",
  autoNuc: "auto",
  nucPeriod: 10,
  nucDrift: 1.5,
  palette: "white-hot",
  mirror: "none",
  agcMode: "auto-1",
  contrast: 139,
  brightness: 208,
  dde: false,
  ddeLevel: 2,
  noiseFilter: false,
  freeze: false,
  brightnessF: 50,
  contrastF: 50,
  detailF: 0,
  spatialFilterF: 0,
  temporalFilterF: 0,
  baudRate: "115200",
  gain: "high" as GainRange,
  unit: "c",
  reflectedTemperature: 25,
  airTemperature: 25,
  transmission: 1,
  humidity: 0.5,
  emissivity: 1,
  distance: 0,
};
export type ModuleSettings = typeof factorySettings;
