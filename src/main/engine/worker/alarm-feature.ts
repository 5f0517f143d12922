import type { alarmCommands } from "../../../api/commands/alarms";
import { type AlarmEpisode, describeEpisode } from "../../../core/alarms/alarm-episode";
import type { AlarmEvent } from "../../../core/alarms/alarm-event";
import { AlarmWatch } from "../../../core/alarms/alarm-watch";
import { nowMs } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { measuringKey } from "../../../core/measure/measuring-key";
import type { SourceFeature, WorkerHandlers } from "./source-feature";
import type { SourceRuntime } from "./source-runtime";

interface AlarmHandlers extends WorkerHandlers<keyof typeof alarmCommands> {
  alarmSnapshotSaved(saved: { episode: number; path: string }): void;
}

const PENDING_OVER = 8;
/** An alarm that chatters must flood neither the clients nor the disk. */
const PUBLISH_MS = 100;
const SNAPSHOT_PAUSE_MS = 5000;

/** Judges the workspace's alarms on every frame, whether or not anyone watches. */
export function alarmFeature(runtime: SourceRuntime): SourceFeature<AlarmHandlers> {
  const snapshotsMs = new Map<string, number>();
  let watch = new AlarmWatch(announce);
  let revision = 0;
  let key = "";
  let timer: NodeJS.Timeout | undefined;
  let lastIndex: number | undefined;

  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const waiting = watch.episodes.filter(({ acknowledged }) => !acknowledged);
    const latest = waiting.slice(-PENDING_OVER);
    const pending = watch.episodes.filter((each) => each.clearedMs === undefined || latest.includes(each));
    const alarms = { pending, unacknowledged: waiting.length, blind: watch.blind, revision: ++revision };
    runtime.update({ alarms: structuredClone(alarms) });
  };

  const publishSoon = (): void => {
    timer ??= setTimeout(publish, PUBLISH_MS);
  };

  function announce(episode: AlarmEpisode, value: number | undefined): void {
    const { alarmId, name, raisedMs, clearedMs } = episode;
    const change = clearedMs === undefined ? "raised" : "cleared";
    const message = change === "raised" ? describeEpisode(episode, "C") : `${name} cleared`;
    const event: AlarmEvent = { alarmId, name, change, timeMs: clearedMs ?? raisedMs, value, message };
    for (const feature of runtime.features) feature.onAlarm?.(event);
    if (change === "raised") takeSnapshot(episode);
    publishSoon();
  }

  const takeSnapshot = ({ id, alarmId, name, cause, raisedMs }: AlarmEpisode): void => {
    if (!("alarm" in cause && cause.alarm.snapshot) || runtime.source.timeline) return;
    if (raisedMs - (snapshotsMs.get(alarmId) ?? Number.NEGATIVE_INFINITY) < SNAPSHOT_PAUSE_MS) return;
    snapshotsMs.set(alarmId, raisedMs);
    runtime.requestSnapshot({ frame: runtime.current!.raw, episode: id, name });
  };

  const judge = (measured: MeasuredFrame): void => {
    const index = runtime.current?.index;
    // Playing may skip frames to keep its pace. Any other jump is a seek.
    const seeked = index !== undefined && index !== (lastIndex ?? 0) + 1 && !runtime.state.playback?.playing;
    if (seeked) watch.interrupt();
    lastIndex = index;
    const { blind } = watch;
    watch.judge(measured, index);
    if (blind.length !== watch.blind.length || blind.some((id, at) => id !== watch.blind[at])) publishSoon();
  };

  const follow = (): void => {
    const { workspace, source, current } = runtime;
    const wasWatching = watch.watching;
    watch.follow(workspace, source.timeline && current ? current.frame.timeMs : nowMs());
    if (!wasWatching && !watch.watching) return;
    // A new emissivity or a moved region makes a step, which is no rate of change.
    const before = key;
    key = measuringKey(workspace);
    if (key !== before) watch.interrupt();
    if (watch.blind.length !== (runtime.state.alarms?.blind.length ?? 0)) publishSoon();
    // A file that stands still is measured again after this hook, and no new frame follows.
    if (source.timeline) queueMicrotask(() => runtime.current && watch.watching && judge(runtime.current));
  };

  return {
    onStart: () => {
      const before = runtime.start.previous?.alarms;
      if (before) {
        // After a crash, nothing that the user has yet to see is lost. Whatever still holds is raised again.
        const over = before.pending.map((episode) => ({ clearedMs: nowMs(), ...episode }));
        watch = new AlarmWatch(announce, over);
        revision = before.revision;
        publish();
      }
      follow();
    },
    onWorkspace: follow,
    onFrame: judge,
    onStatus: ({ status, problem }) => {
      const lost = status === "reconnecting" || status === "failed" || (status === "ended" && watch.watching);
      if (lost) watch.loseStream(problem ?? "The stream has ended.", nowMs());
      else if (status !== "live") watch.interrupt();
    },
    onClose: () => clearTimeout(timer),
    handlers: {
      "alarms.episodes": () => watch.episodes,
      "alarms.acknowledge": ({ episode, andEarlier }) => {
        for (const each of watch.episodes)
          if (andEarlier ? each.id <= episode : each.id === episode) each.acknowledged = true;
        publish();
      },
      "alarms.tidy": () => {
        watch.episodes = watch.episodes.filter(
          ({ acknowledged, clearedMs }) => !acknowledged || clearedMs === undefined,
        );
        publish();
      },
      alarmSnapshotSaved: ({ episode, path }) => {
        const taker = watch.episodes.find(({ id }) => id === episode);
        if (taker) taker.snapshot = path;
        publishSoon();
      },
    },
  };
}
