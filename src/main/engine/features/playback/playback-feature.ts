import type { playbackCommands } from "../../../../api/commands/playback";
import { recordedSettingsSchema } from "../../../../api/schemas/recorded-settings";
import { InputError, LostFrames, messageOf, UsageError } from "../../../../core/errors";
import { steadyTimeMs } from "../../../../core/frame";
import type { Mark } from "../../../../core/recording/mark";
import type { Timeline } from "../../../../core/source";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { recordedWorkspace } from "../../storage/recorded-workspace";
import { findMarks } from "./find-marks";
import { Player } from "./player";

type PlaybackHandlers = SessionHandlers<keyof typeof playbackCommands>;

/** Plays any file that has a timeline. */
export function playbackFeature(session: Session): SourceFeature<PlaybackHandlers> {
  const closing = new AbortController();
  let player: Player | undefined;
  let marks: Promise<Mark[]> | undefined;

  const opened = (): { player: Player; timeline: Timeline } => {
    const { timeline, source } = session;
    if (!timeline || !player) throw new InputError(`${source.info.name} is live, so it cannot seek.`);
    return { player, timeline };
  };

  const start = async (timeline: Timeline): Promise<void> => {
    const outIndex = timeline.length - 1;
    const first = await timeline.read(0).catch((error: unknown) => {
      if (!(error instanceof LostFrames) || error.next > outIndex) throw error;
      session.source.warnings.push(error.message);
      return timeline.read(error.next);
    });
    const last = outIndex > 0 ? await timeline.read(outIndex).catch(() => first) : first;
    const playback = { playing: false, speed: 1, loop: false, inIndex: 0, outIndex };
    const before = session.settings.previous?.playback;
    const kept = before && before.outIndex <= outIndex && { ...before, playing: false };
    player = new Player(
      timeline,
      { ...playback, ...kept, startMs: steadyTimeMs(first), endMs: steadyTimeMs(last) },
      {
        present: (frame, index) => session.show(frame, index),
        onChange: (changed) => {
          const hasPaused = session.state.playback?.playing && !changed.playing;
          session.update({ playback: changed });
          // Playing may have left out frames that this one's filters need.
          if (hasPaused) session.measureAgain();
        },
        onFault: (error) => session.notify({ level: "error", message: messageOf(error) }),
      },
    );
    session.update({ playback: player.state });
    await player.seek(Math.min(first.sequence, outIndex));
  };

  return {
    name: "Playback",
    onStart: () => session.timeline && start(session.timeline),
    onClose: () => {
      closing.abort();
      player?.close();
    },
    handlers: {
      "source.seek": ({ index }) => opened().player.seek(index),
      "playback.step": ({ frames }) => opened().player.step(frames),
      "playback.set": (given) => {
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
      "playback.parameters": async () => (await recordedWorkspace(session.source)).parameters,
      "playback.settings": () => recordedSettingsSchema.safeParse(session.source.embedded?.settings).data ?? null,
    },
  };
}
