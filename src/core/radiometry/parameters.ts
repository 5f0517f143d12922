/** What lies between an object's temperature and the signal that reaches the camera. Fractions run from 0 to 1. */
export interface Parameters {
  emissivity: number;
  reflectedK: number;
  distanceM: number;
  humidity: number;
  airK: number;
  /** Of the air. Null computes it from distance, humidity and air temperature. */
  transmission: number | null;
  windowTransmission: number;
  windowK: number;
  /** Of the window's inner face, and the temperature that this face mirrors. */
  windowReflection: number;
  windowReflectedK: number;
}

export type ParameterOverrides = Partial<Parameters>;

const ROOM_K = 293.15;

/** A black body with nothing in between, which leaves every temperature as it appears. */
export const neutralParameters: Readonly<Parameters> = {
  emissivity: 1,
  reflectedK: ROOM_K,
  distanceM: 0,
  humidity: 0.5,
  airK: ROOM_K,
  transmission: null,
  windowTransmission: 1,
  windowK: ROOM_K,
  windowReflection: 0,
  windowReflectedK: ROOM_K,
};

export const parameterRanges: Record<keyof Parameters, { min: number; max: number }> = {
  emissivity: { min: 0.01, max: 1 },
  reflectedK: { min: 1, max: 5000 },
  distanceM: { min: 0, max: 10_000 },
  humidity: { min: 0, max: 1 },
  airK: { min: 173.15, max: 473.15 },
  transmission: { min: 0.01, max: 1 },
  windowTransmission: { min: 0.01, max: 1 },
  windowK: { min: 1, max: 5000 },
  windowReflection: { min: 0, max: 0.99 },
  windowReflectedK: { min: 1, max: 5000 },
};

export function withOverrides(stored: Parameters, overrides: ParameterOverrides): Parameters {
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  // A stored transmission would silently swallow a new distance or humidity.
  const pathChanged = overrides.distanceM !== undefined || overrides.humidity !== undefined;
  return { ...stored, ...(pathChanged && { transmission: null }), ...given };
}
