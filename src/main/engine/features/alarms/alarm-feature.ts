import type { alarmCommands } from "../../../../api/commands/alarms";
import { type AlarmEpisode, describeEpisode, raisedAt } from "../../../../core/alarms/alarm-episode";
import type { AlarmEvent } from "../../../../core/alarms/alarm-event";
import { type AlarmReport, type AlarmStatus, alarmReports } from "../../../../core/alarms/alarm-report";
import { AlarmWatch } from "../../../../core/alarms/alarm-watch";
import { nowMs } from "../../../../core/frame";
import { judgingKey, measuringKey } from "../../../../core/measure/measuring-key";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";

interface AlarmHandlers extends WorkerHandlers<keyof typeof alarmCommands> {
  alarmSnapshotSaved(saved: { episode: number; path: string }): void;
  alarmReports(input: undefined): AlarmReport[];
}

const PENDING_OVER = 8;
/** An alarm that chatters must flood neither the clients nor the disk. */
const PUBLISH_MS = 100;
const SNAPSHOT_PAUSE_MS = 5000;

/**
 * Judges the workspace's alarms on every frame, whether or not anyone watches. A file is judged from end to end in one
 * pass, since playing skips frames and seeking would break every hold.
 */
export function alarmFeature(runtime: SourceRuntime): SourceFeature<AlarmHandlers> {
  const snapshotsMs = new Map<string, number>();
  let watch = new AlarmWatch(announce);
  let revision = 0;
  let key = "";
  let timer: NodeJS.Timeout | undefined;
  let seen = "";

  const standing = (): AlarmStatus => {
    const { episodes, blind } = watch;
    if (runtime.source.timeline) {
      return { raised: raisedAt(episodes, runtime.current?.index ?? 0), unacknowledged: [], blind };
    }
    const raised = episodes.filter(({ clearedMs }) => clearedMs === undefined);
    return { raised, unacknowledged: episodes.filter(({ acknowledged }) => !acknowledged), blind };
  };

  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const { raised, unacknowledged, blind } = standing();
    const pending = [...new Set([...raised, ...unacknowledged.slice(-PENDING_OVER)])].sort((a, b) => a.id - b.id);
    const alarms = { pending, unacknowledged: unacknowledged.length, blind, revision: ++revision };
    runtime.update({ alarms: structuredClone(alarms) });
  };

  const publishSoon = (): void => {
    timer ??= setTimeout(publish, PUBLISH_MS);
  };

  /** For what changes with no episode beginning or ending. */
  const publishIfChanged = (): void => {
    const before = seen;
    seen = [...watch.blind, ...(runtime.source.timeline ? standing().raised.map(({ id }) => id) : [])].join();
    if (seen !== before) publishSoon();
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
    if (!("alarm" in cause && cause.alarm.snapshot)) return;
    if (raisedMs - (snapshotsMs.get(alarmId) ?? Number.NEGATIVE_INFINITY) < SNAPSHOT_PAUSE_MS) return;
    snapshotsMs.set(alarmId, raisedMs);
    runtime.requestSnapshot({ frame: runtime.current!.calibrated, episode: id, name });
  };

  const follow = (): void => {
    const { workspace, source } = runtime;
    const before = key;
    key = (source.timeline ? judgingKey(workspace) : measuringKey(workspace)) + source.calibration.revision;
    if (!source.timeline) {
      watch.follow(workspace, nowMs());
      // A new emissivity or a moved region makes a step, which is no rate of change.
      if (key !== before) watch.interrupt();
    } else if (key !== before && watch.watching) {
      watch = new AlarmWatch(publishSoon);
      publish();
    }
    publishIfChanged();
  };

  return {
    onStart: () => {
      const before = runtime.start.previous?.alarms;
      if (before) {
        // After a crash, nothing that the user has yet to see is lost. Whatever still holds is raised again.
        const over = before.pending.map((episode) => ({ ...episode, clearedMs: episode.clearedMs ?? nowMs() }));
        if (!runtime.source.timeline) watch = new AlarmWatch(announce, over);
        revision = before.revision;
        publish();
      }
      follow();
    },
    onWorkspace: follow,
    onFrame: (measured) => {
      if (!runtime.source.timeline) watch.judge(measured);
      publishIfChanged();
    },
    onPass: () => {
      const own = new AlarmWatch(publishSoon);
      own.follow(runtime.workspace, 0);
      watch = own;
      if (own.watching) publishSoon();
      // One frame that cannot be judged is enough to leave the file without a verdict.
      const blind = new Set<string>();
      return {
        add: (measured, index) => {
          own.judge(measured, index);
          for (const id of own.blind) blind.add(id);
          own.blind = [...blind];
        },
        interrupt: () => own.interrupt(),
        end: () => own.watching && publish(),
      };
    },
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
      alarmReports: () => {
        const { workspace, state } = runtime;
        const judged = state.trend ? state.trend.phase === "complete" : state.status === "live";
        return alarmReports(workspace, {
          ...standing(),
          ...(!judged && { blind: workspace.alarms.map(({ id }) => id) }),
        });
      },
    },
  };
}
