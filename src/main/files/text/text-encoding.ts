export type TextEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "8-bit";

/** By the byte-order mark or, without one, by the zeros that digits and Latin letters have in wide encodings. */
export function encodingOf(head: Buffer): TextEncoding {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return "utf-32le";
  if (/^0000(feff|00..)/.test(start)) return "utf-32be";
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  if (/^(feff|00..00..)/.test(start)) return "utf-16be";
  return "8-bit";
}

/** Any 8-bit code page will do for what is not UTF-8: only the degree sign matters, and they share it. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === "8-bit") {
    const text = bytes.toString("utf8");
    return (text.includes("\uFFFD") ? decodeMixed(bytes) : text).replace(/^(\uFEFF|ï»¿)+/, "");
  }
  if (encoding === "utf-16le" || encoding === "utf-16be") return new TextDecoder(encoding).decode(bytes);
  const low = encoding === "utf-32le" ? 0 : 2;
  const units = Buffer.alloc((bytes.length >> 2) * 2).map((_, at) => bytes[(at >> 1) * 4 + low + (at & 1)]!);
  return new TextDecoder(low === 0 ? "utf-16le" : "utf-16be").decode(units);
}

/** One stray byte in UTF-8 must not garble every other accent. */
function decodeMixed(bytes: Buffer): string {
  const utf8Letters = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
  return bytes.toString("latin1").replace(utf8Letters, (letter) => Buffer.from(letter, "latin1").toString("utf8"));
}

export function looksLikeText(head: Buffer): boolean {
  // An old editor may end a file with Ctrl-Z.
  return !/[^\P{Cc}\s\u0080-\u009f]/u.test(decodeText(head).replace(/\cZ$/, ""));
}

/** A log, a trend or the readings of a file, as Graybody writes them. Their columns of numbers look like a matrix. */
export function isReadingsTable(text: string): boolean {
  return /^\uFEFF?Time,Elapsed \(s\),Frame\b/m.test(text.slice(0, 65_536));
}
