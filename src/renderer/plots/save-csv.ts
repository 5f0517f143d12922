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

/** "Boson 640 trend.csv". */
export function exportName(source: string, what: string, ending: string): string {
  const name = sourceState(source)?.info.name.replace(/\.[a-z]\w{1,4}$/i, "") ?? "Graybody";
  return `${plainFileName(name)} ${what}${ending}`;
}

export function saveCsv(source: string, what: string, text: string): Promise<void> {
  return host.saveBlob(exportName(source, what, ".csv"), new Blob([BYTE_ORDER_MARK, text], { type: "text/csv" }));
}
