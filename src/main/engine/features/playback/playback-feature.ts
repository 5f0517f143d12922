import { z } from "zod";
import type { playbackCommands } from "../../../../api/commands/playback";
import type { PlaybackState } from "../../../../api/playback-state";
import { recordedSettingsSchema } from "../../../../api/schemas/recorded-settings";
import { InputError, LostFrames, messageOf, UsageError } from "../../../../core/errors";
import { steadyTimeMs } from "../../../../core/frame";
import type { Mark } from "../../../../core/recording/mark";
import type { Timeline } from "../../../../core/source";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { dataFolder } from "../../storage/data-folder";
import { recordedWorkspace } from "../../storage/recorded-workspace";
import { workPath } from "../../storage/source-work";
import { StoredFile } from "../../storage/stored-file";
import type { StoredFormat } from "../../storage/stored-format";
import { findMarks } from "./find-marks";
import { Player } from "./player";

type PlaybackHandlers = SessionHandlers<keyof typeof playbackCommands>;

/** Apart from the workspace, which travels to other files, where these frames would mean nothing. */
interface Span {
  inIndex: number;
  /** Null is the last frame, however the file grows. */
  outIndex: number | null;
}

const spanFormat: StoredFormat<Span> = {
  noun: "span",
  version: 1,
  schema: z.strictObject({ inIndex: z.int().min(0), outIndex: z.int().min(0).nullable() }),
};

/** Plays any file that has a timeline. */
export function playbackFeature(session: Session): SourceFeature<PlaybackHandlers> {
  const closing = new AbortController();
  let player: Player | undefined;
  let spanFile: StoredFile<Span> | undefined;
  let marks: Promise<Mark[]> | undefined;

  const opened = (): { player: Player; timeline: Timeline } => {
    const { timeline, source } = session;
    if (!timeline || !player) throw new InputError(`${source.info.name} is live, so it cannot seek.`);
    return { player, timeline };
  };

  const storedSpan = async (lastIndex: number): Promise<Partial<PlaybackState>> => {
    // A script's answer must not depend on what was marked in the window.
    if (!session.settings.watched || lastIndex === 0) return {};
    const path = workPath(dataFolder(session.settings.dataFolder).state, "spans", session.state);
    spanFile = new StoredFile(path, spanFormat, (notice) => session.notify(notice));
    const stored = await spanFile.load();
    const [inIndex, outIndex] = [stored?.inIndex ?? 0, stored?.outIndex ?? lastIndex];
    return inIndex <= outIndex && outIndex <= lastIndex ? { inIndex, outIndex } : {};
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
    Object.assign(playback, await storedSpan(outIndex));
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
      return spanFile?.flush();
    },
    handlers: {
      "source.seek": ({ index }) => opened().player.seek(index),
      "playback.step": ({ frames }) => opened().player.step(frames),
      "playback.set": async (given) => {
        const { player, timeline } = opened();
        const { inIndex = 0, outIndex = inIndex } = given;
        if (inIndex > outIndex || outIndex >= timeline.length) {
          throw new UsageError(`The in and out points must be in that order, from 0 to ${timeline.length - 1}.`);
        }
        await player.set(Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)));
        if (given.inIndex === undefined && given.outIndex === undefined) return;
        const { state } = player;
        spanFile?.saveSoon({
          inIndex: state.inIndex,
          outIndex: state.outIndex < timeline.length - 1 ? state.outIndex : null,
        });
        await spanFile?.flush();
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
