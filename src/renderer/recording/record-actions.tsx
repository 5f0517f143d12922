import { CircleDot, MessageSquarePlus } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { latestFrame } from "../frames/frame-feed";
import { host } from "../host/current-host";
import { openSource } from "../sources/open-source";
import { fileName } from "../sources/source-name";
import { useSources } from "../sources/store";
import { openDialog } from "../ui/open-dialog";
import { toast } from "../ui/toasts";
import { workspaceOf, workspacesSent } from "../workspace/store";
import { NoteDialog } from "./note-dialog";

engine.on("recorded", ({ path, frames, durationMs, bytes, dropped, lost }) => {
  const length = `${frames === 1 ? "1 frame" : `${frames} frames`} in ${formatDuration(durationMs, 1)}`;
  const shown = toast({
    level: dropped > 0 || lost ? "warning" : "info",
    message: `Recorded ${fileName(path)}`,
    detail: `${length}, ${formatBytes(bytes)}.${dropped > 0 ? ` ${dropped} dropped: the gaps are marked.` : ""}${lost ? ` ${lost.message}` : ""}`,
    actions: [
      {
        label: "Open",
        run: () => {
          shown.dismiss();
          void openSource({ spec: path });
        },
      },
      { label: host.kind === "desktop" ? "Show" : "Download", run: () => host.reveal(path) },
    ],
  });
});

function canRecord({ frameCount, status }: SourceState): boolean {
  return frameCount === undefined && !["ready", "ended", "failed"].includes(status);
}

/** As the source's options say, unless `at` overrides them. Several sources given one time start together. */
export async function startRecording(
  source: string,
  choices?: { at?: "now" | number; path?: string; confirmed?: boolean },
): Promise<void> {
  await workspacesSent();
  await engine.call("recording.start", { source, ...choices });
}

export async function stopRecording(source: string, keepArmed?: boolean): Promise<void> {
  await attempt(engine.call("recording.stop", { source, keepArmed }));
}

export function askForNote(source: string): void {
  openDialog((close) => <NoteDialog source={source} onClose={close} />);
}

async function recordTo({ id, info }: SourceState): Promise<void> {
  const formats = [{ ending: ".mcap", label: "Graybody recording" }];
  const target = await host.chooseToSave({ suggestedName: `${info.name}.mcap`, formats });
  if (target) await startRecording(id, target);
}

/** Those that the record button works on. */
export function recordable(sources = useSources.getState().sources): SourceState[] {
  return sources.filter((source) => source.recording !== undefined || canRecord(source));
}

/** Time for the request to reach every camera's thread. */
const COMMON_START_LEAD_MS = 400;

/** Each fails by itself. Those with a timer or an alarm keep it, and the others start at one instant. */
function toggleAll(sources: SourceState[]): Promise<unknown> {
  const running = sources.filter(({ recording }) => recording);
  if (running.length > 0) return Promise.all(running.map(({ id }) => stopRecording(id)));
  // The frames' clock, since this page may run on another computer.
  const nowMs = Math.max(...sources.map(({ id }) => latestFrame(id)?.frame.timeMs ?? 0));
  const start = ({ id }: SourceState): Promise<void> => {
    const together = sources.length > 1 && nowMs > 0 && workspaceOf(id).recording.start === "manual";
    return attempt(startRecording(id, together ? { at: nowMs + COMMON_START_LEAD_MS } : undefined));
  };
  return Promise.all(sources.map(start));
}

export const toggleRecording: Action = {
  id: "record.toggle",
  label: "Start or stop recording",
  group: "Capture",
  icon: CircleDot,
  keys: ["R"],
  exclusive: true,
  usesFields: () => !recordable().some(({ recording }) => recording),
  enabled: () => recordable().length > 0,
  run: () => toggleAll(recordable()),
};

const toggleActiveOnly: Action = sourceAction({
  id: "record.toggleActive",
  label: "Start or stop only this camera",
  group: "Capture",
  exclusive: true,
  usesFields: (active) => !active?.recording,
  when: (source) => recordable().length > 1 && recordable([source]).length > 0,
  run: (source) => toggleAll([source]),
});

export const recordToFile: Action = sourceAction({
  id: "record.toFile",
  label: "Record to a file…",
  group: "Capture",
  keys: ["Shift+R"],
  // A browser cannot choose where the engine writes.
  when: (source) => host.kind === "desktop" && !source.recording && canRecord(source),
  unlisted: host.kind !== "desktop",
  run: (source) => attempt(recordTo(source)),
});

export const addNote: Action = sourceAction({
  id: "record.note",
  label: "Add a note to the recording…",
  group: "Capture",
  icon: MessageSquarePlus,
  keys: ["Shift+M"],
  usesFields: () => false,
  when: ({ recording }) => recording?.phase === "recording",
  run: ({ id }) => askForNote(id),
});

export const recordActions: Action[] = [toggleRecording, toggleActiveOnly, recordToFile, addNote];
