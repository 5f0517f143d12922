import { MessageSquarePlus } from "lucide-react";
import type { ReactElement } from "react";
import type { ArmedState, TakingState } from "../../api/recording-state";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { attempt } from "../engine/attempt";
import { fileName } from "../sources/source-name";
import { useSource } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Banner } from "../ui/messages";
import { useWorkspace } from "../workspace/store";
import { addNote, askForNote, startRecording, stopRecording } from "./record-actions";
import "./recording.css";

/** Earlier than this, a file's header would distort its rate of growth. */
const RATE_KNOWN_MS = 2000;
const DAY_MS = 86_400_000;

/** Under the image, while its source is armed or being recorded. */
export function RecordingStrip({ source }: { source: string }): ReactElement | null {
  const recording = useSource(source, (state) => state.recording);
  if (!recording) return null;
  return (
    <>
      {recording.problem && <Banner level="warning">{recording.problem}</Banner>}
      <section className="recording-strip" aria-label="Recording" data-phase={recording.phase}>
        <i className="recording-light" />
        {recording.phase === "armed" ? (
          <Armed source={source} {...recording} />
        ) : (
          <Taking source={source} {...recording} />
        )}
      </section>
    </>
  );
}

function Armed({ source, startsInMs, problem }: ArmedState & { source: string }): ReactElement {
  const preTriggerS = useWorkspace(source, ({ recording }) => recording.preTriggerS);
  const waitsFor = problem ? "No alarm to wait for" : "Waiting for an alarm";
  return (
    <>
      <b>Armed</b>
      <div className="recording-figures">
        <span>{startsInMs === undefined ? waitsFor : `Starts in ${formatDuration(startsInMs + 999)}`}</span>
        {preTriggerS > 0 && <span>Keeping the last {preTriggerS} s</span>}
      </div>
      <Button onClick={() => attempt(startRecording(source, { at: "now" }))}>Start now</Button>
    </>
  );
}

function Taking({ source, ...taking }: TakingState & { source: string }): ReactElement {
  const { phase, elapsedMs, frames, bytes, dropped, freeBytes, durationMs, path, rearms } = taking;
  const { lengthS, sizeMb, intervalS } = useWorkspace(source, ({ recording }) => recording);
  const roomMs = freeBytes !== undefined && durationMs > RATE_KNOWN_MS ? (freeBytes * durationMs) / bytes : undefined;
  return (
    <>
      <b>{phase === "recording" ? "Recording" : "Finishing"}</b>
      <div className="recording-figures">
        <span className="recording-time">
          {formatDuration(elapsedMs)}
          {lengthS !== null && ` of ${formatDuration(lengthS * 1000)}`}
        </span>
        <span className="recording-amount">
          {formatBytes(bytes)}
          {sizeMb !== null && ` of ${formatBytes(sizeMb * 1e6)}`}
        </span>
        <span data-notable={dropped > 0}>{dropped} dropped</span>
        {freeBytes !== undefined && (
          <span>
            {formatBytes(freeBytes)} free{roomMs !== undefined && roomMs < 2 * DAY_MS && `, for ${roughly(roomMs)}`}
          </span>
        )}
        <span>
          {frames === 1 ? "1 frame" : `${frames} frames`}
          {intervalS !== null && `, one every ${intervalS} s`}
        </span>
        <span title={path}>{fileName(path)}</span>
      </div>
      {rearms && phase === "recording" && <Button onClick={() => stopRecording(source, true)}>Stop, stay armed</Button>}
      <IconButton
        icon={MessageSquarePlus}
        label="Add a note"
        keys={addNote.keys?.[0]}
        disabled={phase !== "recording"}
        onClick={() => askForNote(source)}
      />
    </>
  );
}

function roughly(durationMs: number): string {
  const minutes = Math.floor(durationMs / 60_000);
  return minutes >= 120 ? `${Math.floor(minutes / 60)} h` : minutes >= 1 ? `${minutes} min` : "under a minute";
}
