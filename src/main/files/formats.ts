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

export const writers: FormatWriter[] = [];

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
