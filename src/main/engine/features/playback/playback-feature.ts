import type { playbackCommands } from "../../../../api/commands/playback";
import { recordedSettingsSchema } from "../../../../api/schemas/recorded-settings";
import { InputError, LostFrames, messageOf, UsageError } from "../../../../core/errors";
import type { Mark } from "../../../../core/recording/mark";
import type { Timeline } from "../../../../core/source";
import type { Workspace } from "../../../../core/workspace";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { recordedWorkspace } from "../../storage/recorded-workspace";
import { findMarks } from "./find-marks";
import { Player } from "./player";

interface PlaybackHandlers extends WorkerHandlers<keyof typeof playbackCommands> {
  /** For a source of which the user has set up nothing yet. */
  firstWorkspace(input: undefined): Promise<Workspace>;
}

/** Plays any file that has a timeline. */
export function playbackFeature(runtime: SourceRuntime): SourceFeature<PlaybackHandlers> {
  const closing = new AbortController();
  let player: Player | undefined;
  let marks: Promise<Mark[]> | undefined;

  const opened = (): { player: Player; timeline: Timeline } => {
    const { timeline, info } = runtime.source;
    if (!timeline || !player) throw new InputError(`${info.name} is live, so it cannot seek.`);
    return { player, timeline };
  };

  const start = async (timeline: Timeline): Promise<void> => {
    const outIndex = timeline.length - 1;
    const first = await timeline.read(0).catch((error: unknown) => {
      if (!(error instanceof LostFrames) || error.next > outIndex) throw error;
      runtime.source.warnings.push(error.message);
      return timeline.read(error.next);
    });
    const last = outIndex > 0 ? await timeline.read(outIndex).catch(() => first) : first;
    const playback = { playing: false, speed: 1, loop: false, inIndex: 0, outIndex };
    const before = runtime.start.previous?.playback;
    const kept = before && before.outIndex <= outIndex && { ...before, playing: false };
    player = new Player(
      timeline,
      { ...playback, ...kept, startMs: first.timeMs, endMs: last.timeMs },
      {
        present: (frame, index) => runtime.present(frame, index),
        onChange: (changed) => runtime.update({ playback: changed }),
        onFault: (error) => runtime.notify({ level: "error", message: messageOf(error) }),
      },
    );
    runtime.update({ playback: player.state });
    await player.seek(Math.min(first.sequence, outIndex));
  };

  return {
    onStart: () => runtime.source.timeline && start(runtime.source.timeline),
    onClose: () => {
      closing.abort();
      player?.close();
    },
    handlers: {
      firstWorkspace: () => recordedWorkspace(runtime.source),
      "source.seek": ({ index }) => opened().player.seek(index),
      "playback.step": ({ frames }) => opened().player.step(frames),
      "playback.set": ({ source: _source, ...given }) => {
        const { player, timeline } = opened();
        const { inIndex = 0, outIndex = inIndex } = given;
        if (inIndex > outIndex || outIndex >= timeline.length) {
          throw new UsageError(`The in and out points must be in that order, from 0 to ${timeline.length - 1}.`);
        }
        return player.set(Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)));
      },
      "playback.marks": () => {
        const { timeline } = opened();
        marks ??= timeline.marks?.() ?? findMarks(timeline, closing.signal);
        return marks;
      },
      "playback.settings": () => recordedSettingsSchema.safeParse(runtime.source.embedded?.settings).data ?? null,
    },
  };
}
