import type { FrameEvent } from "../../api/events";
import type { CsvCell } from "../../core/csv-row";
import { BYTE_ORDER_MARK, csvRow } from "../../core/csv-row";
import { localTime } from "../../core/local-time";
import { describeSetup, measuringSetup, SIMULATED_NOTE } from "../../core/measure/measuring-setup";
import type { Region } from "../../core/measure/region";
import { reasonLabels } from "../../core/measure/validity";
import { host } from "../host/current-host";
import { usePreferences } from "../preferences/store";
import { sourceState } from "../sources/store";
import { workspaceOf } from "../workspace/store";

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

/** A table of one frame, with a last column whose first cell says when and how that frame was measured. */
export function frameTableCsv([heading = [], ...rows]: CsvCell[][], event: FrameEvent, regions: Region[]): string {
  const { source, frame, parameters, validity } = event;
  const workspace = { ...workspaceOf(source), parameters, regions, differences: [] };
  const facts = [
    sourceState(source)?.info.simulated && SIMULATED_NOTE,
    `Time: ${localTime(frame.timeMs)}`,
    validity.doubt && reasonLabels[validity.doubt.reason],
    describeSetup(measuringSetup(frame.calibration, workspace), usePreferences.getState().unit),
  ];
  const notes = facts.filter(Boolean).join(" | ");
  return [[...heading, "Notes"], ...rows.map((row, at) => [...row, at === 0 ? notes : ""])].map(csvRow).join("");
}
