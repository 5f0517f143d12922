import type { CallContext } from "../../../api/calls";
import type { FrameEvent } from "../../../api/events";
import type { SourceState } from "../../../api/source-state";
import { InputError } from "../../../core/errors";
import { steadyTimeMs } from "../../../core/frame";
import { engine } from "../../engine/engine";
import { latestFrame, onFrame } from "../../frames/frame-feed";
import { shownIndex } from "../../playback/store";
import type { ExportPlan } from "../run-export";

export interface VideoFrame {
  event: FrameEvent;
  /** In the video. */
  timeS: number;
}

const FASTEST_HZ = 60;
const MAX_SILENCE_MS = 15_000;

/** Steps the player through the range, so that the video shows what the window does, filters included. */
export async function* fileFrames(
  state: SourceState,
  plan: ExportPlan,
  context: CallContext,
): AsyncGenerator<VideoFrame> {
  const { id: source, playback, frameCount = 1 } = state;
  const { first, count, speed } = plan;
  const periodS = (playback!.endMs - playback!.startMs) / (frameCount - 1) / 1000 / speed;
  // No screen would show the frames between.
  const stride = periodS > 0 ? Math.max(Math.floor(1 / FASTEST_HZ / periodS), 1) : 1;
  await engine.call("playback.set", { source, playing: false });
  const before = shownIndex(source);
  let firstMs: number | undefined;
  let timeS = -1;
  try {
    for (let index = first; index < first + count; index += stride) {
      context.progress((index - first) / count);
      const failure = await engine.call("source.seek", { source, index }, context).catch((error: unknown) => error);
      // A damaged frame leaves the one before it standing.
      if (failure instanceof InputError && firstMs !== undefined && latestFrame(source)) continue;
      if (failure) throw failure;
      const event = await frameThat(source, (each) => each.index === index, context.signal);
      firstMs ??= steadyTimeMs(event.frame);
      const dueS = (steadyTimeMs(event.frame) - firstMs) / 1000 / speed;
      // Some files have times that stand still or run back.
      timeS = dueS > timeS ? dueS : timeS + 1 / FASTEST_HZ;
      yield { event, timeS };
    }
  } finally {
    await engine.call("source.seek", { source, index: before }).catch(() => undefined);
  }
}

/** The newest frame each time, so that a slow encoder lowers the video's rate and not its pace. */
export async function* liveFrames(
  state: SourceState,
  plan: ExportPlan,
  context: CallContext,
): AsyncGenerator<VideoFrame> {
  let event = latestFrame(state.id)!;
  const firstMs = steadyTimeMs(event.frame);
  for (let timeS = 0; timeS < plan.lengthS; timeS = (steadyTimeMs(event.frame) - firstMs) / 1000) {
    context.progress(timeS / plan.lengthS);
    yield { event, timeS };
    const lastMs = steadyTimeMs(event.frame);
    event = await frameThat(state.id, ({ frame }) => steadyTimeMs(frame) > lastMs, context.signal);
  }
}

function frameThat(source: string, isWanted: (event: FrameEvent) => boolean, signal: AbortSignal): Promise<FrameEvent> {
  signal.throwIfAborted();
  const latest = latestFrame(source);
  if (latest && isWanted(latest)) return Promise.resolve(latest);
  return new Promise((resolve, reject) => {
    const settle = (outcome: () => void): void => {
      stopWatching();
      clearTimeout(timer);
      signal.removeEventListener("abort", onAbort);
      outcome();
    };
    const onAbort = (): void => settle(() => reject(signal.reason));
    const silent = new InputError("The source stopped giving frames, so no video was made. Check it and try again.");
    const timer = setTimeout(() => settle(() => reject(silent)), MAX_SILENCE_MS);
    const stopWatching = onFrame(source, "shown", (event) => isWanted(event) && settle(() => resolve(event)));
    signal.addEventListener("abort", onAbort);
  });
}
