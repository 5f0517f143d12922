// The values of the enums that the driver or the simulator acts on.

export const outputFormats = { raw14: 7, rgb888: 3 } as const;
export const telemetryLocations = { header: 0, footer: 1 } as const;
export const ffcModes = { manual: 0, auto: 1, external: 2 } as const;
export const gainModes = { high: 0, low: 1, auto: 2 } as const;
export const resolutions = { decikelvin: 0, centikelvin: 1 } as const;
export const agcPolicies = { linear: 0, heq: 1 } as const;
export const gpioModes = { off: 0, vsync: 5 } as const;
export const lockouts = { none: 0, hot: 1, cold: 2 } as const;
export const shutterPositions = { unknown: -1, idle: 0, open: 1, closed: 2, brake: 3 } as const;
export const shutterTemperatureModes = { user: 0, calibrated: 1, fixed: 2 } as const;
/** Of an FFC or another long job. */
export const jobStates = { writeError: -2, error: -1, ready: 0, busy: 1, collecting: 2 } as const;

export function kelvinPerCountOf(resolution: number): number {
  return resolution === resolutions.decikelvin ? 0.1 : 0.01;
}
