/** Where the camera record keeps each field. */
export const CAMERA_RECORD_BYTES = 2476;

/** 32-bit floats. A transmission of 0 means that it is to be computed. */
export const parameterAt = {
  emissivity: 0x20,
  distanceM: 0x24,
  reflectedK: 0x28,
  airK: 0x2c,
  windowK: 0x30,
  windowTransmission: 0x34,
  transmission: 0x38,
  humidity: 0x3c,
} as const;

/** 32-bit floats. The curve's offset is an integer, at `fieldAt.planckO`. */
export const curveAt = { r1: 0x58, b: 0x5c, f: 0x60, r2: 0x30c } as const;
export const atmosphereAt = { alpha1: 0x70, alpha2: 0x74, beta1: 0x78, beta2: 0x7c, x: 0x80 } as const;

/** Pairs of 32-bit floats in kelvin, the upper limit first. */
export const limitsAt = { calibrated: 0x90, clip: 0x98, warning: 0xa0, saturation: 0xa8 } as const;

export const fieldAt = {
  pixelMeaning: 0x50,
  fieldOfViewDeg: 0x1b4,
  planckO: 0x308,
  minValidCount: 0x310,
  maxValidCount: 0x312,
  level: 0x338,
  span: 0x33c,
  seconds: 0x384,
  milliseconds: 0x388,
  zoneBiasMinutes: 0x38c,
  frameRateHz: 0x464,
} as const;

export const PIXELS_ARE_COUNTS = 1;

/** Offset and size. */
export const textAt = {
  model: [0xd4, 32],
  partNumber: [0xf4, 16],
  serialNumber: [0x104, 16],
  firmware: [0x114, 16],
  lens: [0x170, 32],
} as const;

/** The labels of `SourceInfo.details` that have a field. */
export const detailFields = { "Part number": "partNumber", Firmware: "firmware", Lens: "lens" } as const;
