// The values of the enumerated fields. The keys are also the choices that users type and profiles store.

export const triggerModes = { continuous: 0, hardware: 1, software: 2 } as const;

export const windowModes = { manual: 0, dynamic: 1, "fixed-min": 2, "fixed-max": 3, mean: 4, tracker: 5 } as const;

export const meterings = { stopped: 0, image: 1, centre: 2, spot: 3 } as const;

export const trackerModes = { off: 0, pixel: 1, below: 2, above: 3 } as const;

export const averagings = { off: 0, weak: 1, medium: 2, strong: 3 } as const;

export const filters = { off: 0, box: 2, binomial: 4, gaussian: 6, median: 8 } as const;

export const testPatterns = {
  off: 0,
  counting: 1,
  "walking-bit": 2,
  "horizontal-bars": 3,
  "vertical-bars": 4,
  mosaic: 5,
} as const;

export const tableKinds = { plain: 0, precise: 1, r1: 2, "r1-precise": 3 } as const;

export const transferResults = { ok: 0, error: 1, busy: 2, timeout: 3 } as const;
