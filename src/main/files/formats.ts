import type { ExportFormat, FormatReader, FormatWriter } from "./format";

const startsWith =
  (...signatures: string[]) =>
  (head: Buffer): boolean =>
    signatures.some((signature) => head.toString("latin1", 0, signature.length) === signature);

/** The first that recognises a file reads it. */
export const readers: FormatReader[] = [
  {
    endings: [".jpg", ".jpeg"],
    recognises: startsWith("\xff\xd8\xff"),
    load: async () => (await import("./jpeg/read-jpeg")).readJpeg,
  },
  {
    endings: [".fff", ".seq", ".csq"],
    recognises: startsWith("FFF\0", "AFF\0"),
    load: async () => (await import("./flir/read-seq")).readSeq,
  },
];

export const writers: FormatWriter[] = [
  {
    ending: ".jpg",
    otherEndings: [".jpeg"],
    label: "Radiometric JPEG",
    holdsSeveral: false,
    needsTemperatures: true,
    load: async () => (await import("./flir/write-flir-jpeg")).writeFlirJpeg,
  },
  {
    ending: ".tif",
    otherEndings: [".tiff"],
    label: "TIFF, 32-bit °C",
    holdsSeveral: true,
    needsTemperatures: false,
    load: async () => (await import("./tiff/write-tiff")).writeTiff,
  },
  {
    ending: ".csv",
    label: "CSV table",
    holdsSeveral: false,
    needsTemperatures: false,
    load: async () => (await import("./text/write-csv")).writeCsv,
  },
  {
    ending: ".npy",
    label: "NumPy array",
    holdsSeveral: true,
    needsTemperatures: false,
    load: async () => (await import("./npy/write-npy")).writeNpy,
  },
  {
    ending: ".png",
    label: "PNG picture",
    holdsSeveral: false,
    needsTemperatures: false,
    load: async () => (await import("./png/write-png")).writePng,
  },
  {
    ending: ".seq",
    label: "FLIR sequence",
    holdsSeveral: true,
    needsTemperatures: true,
    load: async () => (await import("./flir/write-seq")).writeSeq,
  },
];

export const exportFormats: ExportFormat[] = writers.map(({ ending, label, holdsSeveral, needsTemperatures }) => ({
  ending,
  label,
  holdsSeveral,
  needsTemperatures,
}));

/** With their dots, in lower case. */
export const readableEndings: string[] = readers.flatMap(({ endings }) => endings);

/** By the ending of a file's name, in any case. */
export function writerFor(path: string): FormatWriter | undefined {
  const lowered = path.toLowerCase();
  return writers.find(({ ending, otherEndings = [] }) => [ending, ...otherEndings].some((e) => lowered.endsWith(e)));
}
