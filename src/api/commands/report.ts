import { z } from "zod";
import { type ReportText, reportLimits } from "../../core/report-text";
import { reportKeySchema as key, reportTextSchema } from "../schemas/report-text";
import { takes } from "./command";

export interface StoredDraft {
  text: ReportText;
  itemKeys: string[];
  /** Differs at each start of the engine, which then uses the same source ids again. */
  engineRun: string;
}

const byteCount = z.int().min(0).max(reportLimits.itemBytes);

/** The draft of a report. Its items, which are images and analyses, are the window's to encode. */
export const reportCommands = {
  "report.read": takes({}).gives<StoredDraft>(),
  "report.update": takes({ changes: reportTextSchema.partial() }).gives(),
  /** Null for one that has been removed, or is damaged. Damage is reported in a notice. */
  "report.readItem": takes({ key }).gives<Uint8Array | null>(),
  /** In pieces and in order, since an item can be larger than a message. The last piece stores it. */
  "report.writeItem": takes({ key, offset: byteCount, total: byteCount, bytes: z.instanceof(Uint8Array) }).gives(),
  "report.removeItem": takes({ key }).gives(),
};
