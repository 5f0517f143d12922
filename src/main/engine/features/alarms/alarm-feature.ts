import type { alarmCommands } from "../../../../api/commands/alarms";
import { type AlarmEpisode, describeEpisode, raisedAt } from "../../../../core/alarms/alarm-episode";
import type { AlarmEvent } from "../../../../core/alarms/alarm-event";
import { type AlarmReport, type AlarmStatus, alarmReports } from "../../../../core/alarms/alarm-report";
import { AlarmWatch } from "../../../../core/alarms/alarm-watch";
import { messageOf } from "../../../../core/errors";
import { steadyTimeMs } from "../../../../core/frame";
import { judgingKey, measuringKey } from "../../../../core/measure/measuring-key";
import type { InvalidReason } from "../../../../core/measure/validity";
import { SerialQueue } from "../../../../core/serial-queue";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { takeSnapshot } from "../snapshots/snapshot-feature";

interface AlarmHandlers extends SessionHandlers<keyof typeof alarmCommands> {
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
export function alarmFeature(session: Session): SourceFeature<AlarmHandlers> {
  const snapshotsMs = new Map<string, number>();
  let watch = new AlarmWatch(announce);
  let revision = 0;
  let key = "";
  let timer: NodeJS.Timeout | undefined;
  let seen = "";

  const snapshots = new SerialQueue();
  let isStopped = false;
  /** In a file: the alarms that some part of it left unjudged. */
  let unjudgedInFile: AlarmStatus["unjudged"] = {};

  const allUnjudged = (reason: InvalidReason): AlarmStatus["unjudged"] =>
    Object.fromEntries(session.workspace.alarms.filter(({ enabled }) => enabled).map(({ id }) => [id, reason]));

  const currentStatus = (): AlarmStatus => {
    const { episodes } = watch;
    const unjudged = isStopped ? allUnjudged("stale") : session.timeline ? unjudgedInFile : watch.unjudged;
    if (session.timeline)
      return { raised: raisedAt(episodes, session.current?.index ?? 0), unacknowledged: [], unjudged };
    const raised = episodes.filter(({ clearedMs }) => clearedMs === undefined);
    return { raised, unacknowledged: episodes.filter(({ acknowledged }) => !acknowledged), unjudged };
  };

  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const { raised, unacknowledged, unjudged: reasons } = currentStatus();
    const pending = [...new Set([...raised, ...unacknowledged.slice(-PENDING_OVER)])].sort((a, b) => a.id - b.id);
    const alarms = {
      pending,
      unacknowledged: unacknowledged.length,
      blind: Object.keys(reasons),
      reasons,
      revision: ++revision,
    };
    session.setBusy("alarms", busyWith(), { alarms: structuredClone(alarms) });
  };

  /** A file's alarms are found again whenever it is opened, whereas a camera's events end with it. */
  const busyWith = (): string | undefined => {
    if (session.timeline) return undefined;
    if (!isStopped && session.workspace.alarms.some(({ enabled }) => enabled)) return "Alarms are being watched.";
    return watch.episodes.some(({ acknowledged }) => !acknowledged) ? "An alarm is not acknowledged." : undefined;
  };

  const publishSoon = (): void => {
    timer ??= setTimeout(publish, PUBLISH_MS);
  };

  /** For what changes with no episode beginning or ending. */
  const publishIfChanged = (): void => {
    const before = seen;
    const raised = session.timeline ? currentStatus().raised.map(({ id }) => id) : [];
    seen = [...Object.entries(session.timeline ? unjudgedInFile : watch.unjudged), ...raised].join();
    if (seen !== before) publishSoon();
  };

  function announce(episode: AlarmEpisode, value: number | undefined): void {
    const { alarmId, name, raisedMs, clearedMs } = episode;
    const change = clearedMs === undefined ? "raised" : "cleared";
    const message = change === "raised" ? describeEpisode(episode, "C") : `${name} cleared`;
    const event: AlarmEvent = { alarmId, name, change, timeMs: clearedMs ?? raisedMs, value, message };
    session.each((feature) => feature.onAlarm?.(event));
    if (change === "raised") saveFrame(episode);
    publishSoon();
  }

  const saveFrame = (episode: AlarmEpisode): void => {
    const { alarmId, name, cause } = episode;
    if (!("alarm" in cause && cause.alarm.snapshot)) return;
    const { frame, calibrated } = session.current!;
    const raisedMs = steadyTimeMs(calibrated);
    if (raisedMs - (snapshotsMs.get(alarmId) ?? Number.NEGATIVE_INFINITY) < SNAPSHOT_PAUSE_MS) return;
    snapshotsMs.set(alarmId, raisedMs);
    const subject = `${session.source.info.name} ${name} alarm`;
    void snapshots.run(async () => {
      try {
        const measured = { frame, calibrated };
        episode.snapshot = (await takeSnapshot(session, { measured, subject, overwrite: false })).path;
        publish();
      } catch (error) {
        const message = `The alarm "${name}" could not take its snapshot. ${messageOf(error)}`;
        session.notify({ level: "error", message });
      }
    });
  };

  const follow = (): void => {
    const { workspace, source } = session;
    const before = key;
    key = (source.timeline ? judgingKey(workspace) : measuringKey(workspace)) + source.calibration.revision;
    if (!source.timeline) {
      watch.follow(workspace, session.nowMs());
      // A new emissivity or a moved region makes a step, which is no rate of change.
      if (key !== before) watch.interrupt();
      session.setBusy("alarms", busyWith());
    } else if (key !== before && watch.watching) {
      watch = new AlarmWatch(publishSoon);
      unjudgedInFile = {};
      publish();
    }
    publishIfChanged();
  };

  return {
    name: "Alarms",
    onStart: () => {
      const before = session.settings.previous?.alarms;
      if (before) {
        // After a crash, nothing that the user has yet to see is lost. Whatever still holds is raised again.
        const over = before.pending.map((episode) => ({ ...episode, clearedMs: episode.clearedMs ?? session.nowMs() }));
        if (!session.source.timeline) watch = new AlarmWatch(announce, over);
        revision = before.revision;
        publish();
      }
      follow();
    },
    onWorkspace: follow,
    onFrame: (measured) => {
      if (!session.source.timeline) watch.judge(measured);
      publishIfChanged();
    },
    onPass: () => {
      const own = new AlarmWatch(publishSoon);
      own.follow(session.workspace, 0);
      watch = own;
      if (own.watching) publishSoon();
      // One frame that cannot be judged, or that is missing, is enough to leave the file without a verdict.
      const unjudged = session.source.counters.damaged > 0 || session.source.isCutShort ? allUnjudged("gap") : {};
      const interrupt = (): void => {
        own.interrupt();
        Object.assign(unjudged, allUnjudged("gap"));
      };
      let neverJudged = own.unjudged;
      unjudgedInFile = unjudged;
      return {
        add: (measured) => {
          if (measured.validity.gapMs !== undefined) interrupt();
          own.judge(measured, measured.index);
          if (measured.validity.doubt?.reason === "ffc") return;
          const now = Object.entries(own.unjudged);
          for (const [id, reason] of now) if (!own.filling.includes(id)) unjudged[id] ??= reason;
          neverJudged = Object.fromEntries(now.filter(([id]) => Object.hasOwn(neverJudged, id)));
        },
        interrupt,
        end: () => {
          unjudgedInFile = { ...neverJudged, ...unjudged };
          if (own.watching) publish();
        },
      };
    },
    onStatus: ({ status, problem }) => {
      const endsEarly = status === "ended" && watch.watching && session.source.kind !== "file";
      const lost = status === "reconnecting" || status === "failed" || endsEarly;
      if (lost) watch.loseStream(problem ?? "The stream has ended.", session.nowMs());
      else if (status !== "live") watch.interrupt();
    },
    onStale: () => {
      watch.goStale();
      publishIfChanged();
    },
    needsReadings: () => watch.watching,
    onStopped: () => {
      isStopped = true;
      publish();
    },
    answersWhenStopped: ["alarmReports", "alarms.episodes", "alarms.acknowledge", "alarms.tidy"],
    onClose: () => {
      if (timer) publish();
      return snapshots.run(async () => undefined);
    },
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

      alarmReports: () => {
        const { workspace, state } = session;
        const isJudged = state.trend ? state.trend.phase === "complete" : state.status === "live" && !session.isStale;
        const reason = state.trend || state.status === "connecting" ? "warming-up" : "stale";
        const status = { ...currentStatus(), unmeasured: session.unmeasured };
        return alarmReports(workspace, isJudged ? status : { ...status, unjudged: allUnjudged(reason) });
      },
    },
  };
}
