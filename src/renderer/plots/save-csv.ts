import { BYTE_ORDER_MARK } from "../../core/csv-row";
import { host } from "../host/current-host";
import { sourceState } from "../sources/store";

const MAX_NAME_LENGTH = 60;

/** Without what a file system or a shell would trip over. */
export function plainFileName(text: string): string {
  return (
    [...text.replace(/[^\p{L}\p{N}._ -]+/gu, "-").replace(/^[. -]+/, "")].slice(0, MAX_NAME_LENGTH).join("") ||
    "Graybody"
  );
}

/** "Boson 640 trend.csv". `sourceName` may be a file's, with its ending. */
export function namedAfter(sourceName: string, what: string, ending: string): string {
  return `${plainFileName(sourceName.replace(/\.[a-z]\w{1,4}$/i, ""))} ${what}${ending}`;
}

/** The same for an open source. */
export function exportName(source: string, what: string, ending: string): string {
  return namedAfter(sourceState(source)?.info.name ?? "", what, ending);
}

export function saveCsvAs(name: string, text: string): Promise<void> {
  return host.saveBlob(name, new Blob([BYTE_ORDER_MARK, text], { type: "text/csv" }));
}

export function saveCsv(source: string, what: string, text: string): Promise<void> {
  return saveCsvAs(exportName(source, what, ".csv"), text);
}
