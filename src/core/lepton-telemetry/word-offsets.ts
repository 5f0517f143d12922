const ROW_WORDS = 80;
const B = ROW_WORDS;
const C = 2 * ROW_WORDS;

/** Rows A, B and C, end to end. */
export const LEPTON_TELEMETRY_WORDS = 3 * ROW_WORDS;

/** Where each field starts. A 32-bit value has its low word first. */
export const wordOffsets = {
  revision: 0,
  uptime: 1,
  status: 3,
  moduleSerial: 5,
  softwareRevision: 13,
  frameCounter: 20,
  frameMean: 22,
  sensorCounts: 23,
  sensorTemperature: 24,
  housingCounts: 25,
  housingTemperature: 26,
  sensorAtFfc: 29,
  uptimeAtFfc: 30,
  housingAtFfc: 32,
  /** Column first, although both manuals say row first. */
  agcRegion: 34,
  agcClipHigh: 38,
  agcClipLow: 39,
  outputFormat: 72,
  log2FfcFrames: 74,
  emissivity: B + 19,
  reflectedTemperature: B + 20,
  airTransmission: B + 21,
  airTemperature: B + 22,
  windowTransmission: B + 23,
  windowReflection: B + 24,
  windowTemperature: B + 25,
  windowReflectedTemperature: B + 26,
  gainMode: C + 5,
  effectiveGain: C + 6,
  gainSwitchDesired: C + 7,
  toLowGainCelsius: C + 8,
  toHighGainCelsius: C + 9,
  toLowGainKelvin: C + 10,
  toHighGainKelvin: C + 11,
  toLowGainPercent: C + 14,
  toHighGainPercent: C + 15,
  gainRegion: C + 22,
  tlinear: C + 48,
  tlinearResolution: C + 49,
  spotMean: C + 50,
  spotMax: C + 51,
  spotMin: C + 52,
  spotPixels: C + 53,
  spotRegion: C + 54,
} as const;

export const statusBits = { ffcDesired: 3, ffcState: 4, agc: 12, shutterLockout: 15, overtemperature: 20 } as const;

export type FfcState = "never run" | "imminent" | "running" | "done";

/** By the value of the two state bits. Revision 8 has no warning, so its later states come one earlier. */
export function ffcStatesOf(revision: number): readonly FfcState[] {
  return revision === 8 ? ["never run", "running", "done"] : ["never run", "imminent", "running", "done"];
}

/** Emissivity, transmission and reflection of 1. */
export const RATIO_ONE = 8192;
export const CENTIKELVIN = 100;
