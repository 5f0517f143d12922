/**
 * Of quantities worked out from measurements: a temperature difference and its rate, a difference of counts, an angle,
 * a time, a frequency and a plain number. A "smallDeltaK" is in kelvin too, and is shown in mK.
 */
export const derivedUnits = ["deltaK", "smallDeltaK", "K/s", "deltaCounts", "deg", "s", "Hz", "ratio"] as const;
export type DerivedUnit = (typeof derivedUnits)[number];

/** Of a frame's values. Only "K" is an absolute temperature. */
export const valueUnits = ["K", "counts", ...derivedUnits] as const;
export type ValueUnit = (typeof valueUnits)[number];

export interface Quantity {
  unit: DerivedUnit;
  /** "Phase at 0.5 Hz". */
  label: string;
  /** Zero means "no change", so it is shown in a diverging palette whose middle is zero. */
  signed?: boolean;
}

export function isValueUnit(unit: string): unit is ValueUnit {
  return valueUnits.includes(unit as ValueUnit);
}

export function isDerivedUnit(unit: unknown): unit is DerivedUnit {
  return derivedUnits.includes(unit as DerivedUnit);
}
