import type { ExportFormat, FormatReader, FormatWriter } from "./format";
import { decodeText, looksLikeText } from "./text/text-encoding";

const startsWith =
  (...signatures: string[]) =>
  (head: Buffer): boolean =>
    signatures.some((signature) => head.toString("latin1", 0, signature.length) === signature);

/** The first that recognises a file reads it. */
export const readers: FormatReader[] = [
  {
    endings: [".mcap"],
    recognises: startsWith("\x89MCAP0\r\n"),
    load: async () => (await import("./mcap/read-mcap")).readMcap,
  },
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
  {
    endings: [".tif", ".tiff"],
    recognises: startsWith("II*\0", "MM\0*", "II+\0", "MM\0+"),
    load: async () => (await import("./tiff/read-tiff")).readTiff,
  },
  {
    endings: [".png"],
    recognises: startsWith("\x89PNG\r\n\x1a\n"),
    load: async () => (await import("./png/read-png")).readPng,
  },
  {
    endings: [".pgm"],
    recognises: (head) => /^P5\s+[#\d]/.test(head.toString("latin1")) || /^P2\s+[#\d]/.test(decodeText(head)),
    load: async () => (await import("./pgm/read-pgm")).readPgm,
  },
  {
    endings: [".npy"],
    recognises: startsWith("\x93NUMPY"),
    load: async () => (await import("./npy/read-npy")).readNpy,
  },
  {
    endings: [".tjsn", ".tmjsn"],
    recognises: (head) => /^\W{0,8}("(metadata|telemetry)".*)?"radiometric"/s.test(decodeText(head)),
    load: async () => (await import("./tcam/read-tcam")).readTcam,
  },
  {
    endings: [".irg"],
    recognises: (head) => /^(caac|baab|04a0)(8000|0001)$/.test(head.toString("hex", 0, 4)),
    load: async () => (await import("./infiray/read-irg")).readIrg,
  },
  {
    endings: [".raw"],
    recognises: startsWith("\x80\x01\x00\x01\x08\x00\x02\x00"),
    load: async () => (await import("./infiray/read-tc001-raw")).readTc001Raw,
  },
  // Last, since it has no signature.
  {
    endings: [".csv", ".txt", ".tsv", ".asc"],
    recognises: looksLikeText,
    load: async () => (await import("./text/read-text")).readText,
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
    label: "CSV table, °C",
    hasSidecar: true,
    holdsSeveral: false,
    needsTemperatures: false,
    load: async () => (await import("./text/write-csv")).writeCsv,
  },
  {
    ending: ".npy",
    label: "NumPy array, °C",
    hasSidecar: true,
    holdsSeveral: true,
    needsTemperatures: false,
    load: async () => (await import("./npy/write-npy")).writeNpy,
  },
  {
    ending: ".png",
    label: "PNG picture",
    isPicture: true,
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
  {
    ending: ".mcap",
    label: "Graybody recording",
    holdsSeveral: true,
    needsTemperatures: false,
    load: async () => (await import("./mcap/write-mcap")).writeMcap,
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
