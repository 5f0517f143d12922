export const tags = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  description: 270,
  model: 272,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  resolutionUnit: 296,
  software: 305,
  dateTime: 306,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  chromaPositioning: 531,
} as const;

export const fieldTypes = { byte: 1, text: 2, short: 3, long: 4, rational: 5, long8: 16 } as const;
export const fieldBytes: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 8, 16: 8 };

export const compressions = { none: 1, lzw: 5, deflate: 8, packBits: 32773, oldDeflate: 32946 } as const;
export const sampleFormats = { unsigned: 1, signed: 2, float: 3 } as const;
export const photometrics = { whiteIsZero: 0, blackIsZero: 1 } as const;
export const predictors = { none: 1, horizontal: 2, float: 3 } as const;

/** Classic TIFF ends at 4 GiB. BigTIFF differs only in the width of its offsets and counts. */
export const flavours = {
  classic: { magic: 42, headerBytes: 8, offsetBytes: 4, lengthBytes: 2, entryBytes: 12 },
  big: { magic: 43, headerBytes: 16, offsetBytes: 8, lengthBytes: 8, entryBytes: 20 },
} as const;
export type Flavour = (typeof flavours)[keyof typeof flavours];
