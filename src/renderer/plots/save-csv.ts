import { BYTE_ORDER_MARK } from "../../core/csv-row";
import { host } from "../host/current-host";
import { sourceState } from "../sources/store";

/** "Boson 640 trend.csv". */
export function exportName(source: string, what: string, ending: string): string {
  const name = sourceState(source)?.info.name.replace(/\.[a-z]\w{1,4}$/i, "") ?? "Graybody";
  return `${name.replace(/[^\p{L}\p{N}._ -]+/gu, "-")} ${what}${ending}`;
}

export function saveCsv(source: string, what: string, text: string): Promise<void> {
  return host.saveBlob(exportName(source, what, ".csv"), new Blob([BYTE_ORDER_MARK, text], { type: "text/csv" }));
}
