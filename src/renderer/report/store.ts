import { create } from "zustand";
import { decodeMessage, encodeBinary } from "../../api/message-codec";
import type { SourceState } from "../../api/source-state";
import { InputError, messageOf } from "../../core/errors";
import { emptyReportText, type ReportText, reportLimits } from "../../core/report-text";
import { SerialQueue } from "../../core/serial-queue";
import { emptyWorkspace, type Workspace } from "../../core/workspace";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { readableFrame } from "../frames/frame-feed";
import { newId } from "../regions/edit-regions";
import { sourceState } from "../sources/store";
import { toast } from "../ui/toasts";
import { workspaceOf } from "../workspace/store";
import type { ReportImage, ReportItem, SourceHistory } from "./report";

interface Draft {
  text: ReportText;
  /** Oldest first. Without any, a report takes what is on the screen. */
  items: ReportItem[];
  engineRun: string;
}

/** The engine keeps a copy, so that nothing is lost by a reload or a restart. */
export const useDraft = create<Draft>(() => ({ text: emptyReportText, items: [], engineRun: "" }));

const PIECE_BYTES = 2_000_000;
const transfers = new SerialQueue();

engine.on("connection", ({ connected }) => {
  // A connection that is lost again at once is reported elsewhere, and the next one tries again.
  if (connected) transfers.run(restore).catch(() => undefined);
});

async function restore(): Promise<void> {
  const { text, itemKeys, engineRun } = await engine.call("report.read", {});
  const items: ReportItem[] = [];
  for (const key of itemKeys.filter((each) => !useDraft.getState().items.some((item) => item.key === each))) {
    const bytes = await engine.call("report.readItem", { key });
    if (bytes) items.push(restoredItem(bytes));
  }
  useDraft.setState((draft) => ({
    // What was typed while the engine was away is newer than its copy.
    text: draft.engineRun === "" ? text : draft.text,
    items: [...items, ...draft.items].sort((one, other) => one.addedMs - other.addedMs),
    engineRun,
  }));
}

function restoredItem(bytes: Uint8Array): ReportItem {
  const item = decodeMessage(bytes) as ReportItem;
  if (item.kind !== "image") return item;
  const whole = (stored: Workspace): Workspace => ({
    ...emptyWorkspace,
    ...stored,
    view: { ...emptyWorkspace.view, ...stored.view },
  });
  const history = item.history && { ...item.history, workspace: whole(item.history.workspace) };
  return { ...item, workspace: whole(item.workspace), history };
}

/** Resolves once the stored draft has been read, and every item so far has been stored. */
export function draftSettled(): Promise<void> {
  return transfers.run(async () => {});
}

export function editText(changes: Partial<ReportText>): void {
  useDraft.setState(({ text }) => ({ text: { ...text, ...changes } }));
  // One that fails while the engine is away goes with the next keystroke in that field.
  engine.call("report.update", { changes }).catch(() => undefined);
}

export function addItems(added: ReportItem[]): void {
  const items = [...useDraft.getState().items, ...added];
  if (items.length > reportLimits.items) {
    throw new InputError(`A report holds up to ${reportLimits.items} images and analyses. Remove one first.`);
  }
  useDraft.setState({ items });
  for (const item of added) storeItem(item);
}

export function removeItems(keys: string[]): void {
  const { items, text } = useDraft.getState();
  useDraft.setState({ items: items.filter(({ key }) => !keys.includes(key)) });
  editText({ captions: Object.fromEntries(Object.entries(text.captions).filter(([key]) => !keys.includes(key))) });
  for (const key of keys) void attempt(transfers.run(() => engine.call("report.removeItem", { key })));
}

export function keepHistory(key: string, history: SourceHistory): void {
  const { items } = useDraft.getState();
  const image = items.find((item) => item.key === key);
  if (image?.kind !== "image") return;
  const updated = { ...image, history };
  useDraft.setState({ items: items.map((item) => (item === image ? updated : item)) });
  storeItem(updated);
}

function storeItem(item: ReportItem): void {
  const send = async (): Promise<void> => {
    const bytes = encodeBinary(item);
    const total = bytes.length;
    if (total > reportLimits.itemBytes) throw new InputError(`It is over ${reportLimits.itemBytes / 1e6} MB.`);
    for (let offset = 0; offset < total; offset += PIECE_BYTES) {
      const piece = bytes.slice(offset, offset + PIECE_BYTES);
      await engine.call("report.writeItem", { key: item.key, offset, total, bytes: piece });
    }
  };
  transfers.run(send).catch((error: unknown) => {
    const message = `The report's ${item.kind} will not outlast this window, so save the report first. ${messageOf(error)}`;
    toast({ level: "warning", message });
  });
}

/** Undefined once the image's source has closed. */
export function openSourceOf({ engineRun, state }: ReportImage): SourceState | undefined {
  return engineRun === useDraft.getState().engineRun ? sourceState(state.id) : undefined;
}

/** The frame whose figures are on the screen. Undefined before the first. */
export function shownImage(source: string): ReportImage | undefined {
  const [state, event] = [sourceState(source), readableFrame(source)];
  if (!state || !event) return undefined;
  const { engineRun } = useDraft.getState();
  const workspace = { ...workspaceOf(source), parameters: event.parameters };
  const { tally: _tally, ...measured } = event;
  return { kind: "image", key: newId(), addedMs: Date.now(), engineRun, state, event: measured, workspace };
}
