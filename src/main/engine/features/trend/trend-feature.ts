import type { CallContext } from "../../../../api/calls";
import type { trendCommands } from "../../../../api/commands/trend";
import type { TrendState } from "../../../../api/watch-states";
import { Cancelled } from "../../../../api/wire-error";
import { InputError, messageOf } from "../../../../core/errors";
import { steadyTimeMs } from "../../../../core/frame";
import { channelsOf } from "../../../../core/measure/channels";
import type { MeasuredFrame } from "../../../../core/measure/frame-pipeline";
import { judgingKey } from "../../../../core/measure/measuring-key";
import { SetupHistory } from "../../../../core/trend/setup-history";
import { Trend } from "../../../../core/trend/trend";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { setupOfFrame } from "../../session/setup-of-frame";
import { measureWholeFile } from "./measure-whole-file";

/** A file's frames are kept one by one as far as this allows. */
const FILE_BYTES = 48 << 20;
const BYTES_PER_FRAME = 29;
const BYTES_PER_VALUE = 8;
const REPORT_MS = 200;
/** A drag changes the workspace many times, and only its end is worth computing. */
const SETTLE_MS = 250;
/** A camera can change its own parameters, which no hook tells of. */
const SETUP_CHECK_MS = 500;

/** The past of every channel: as it happens for a camera, and computed on request for a file. */
export function trendFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof trendCommands>> {
  let trend = new Trend(session.workspace);
  let history = new SetupHistory();
  let setupDueMs = Number.NEGATIVE_INFINITY;
  let key = "";
  let settling: NodeJS.Timeout | undefined;
  let running: { abort: AbortController; done: Promise<void>; listeners: Set<CallContext["progress"]> } | undefined;

  const report = (changes: Partial<TrendState>): void => {
    const before = session.state.trend ?? session.settings.previous?.trend;
    session.update({ trend: { phase: "stale", fraction: 0, revision: before?.revision ?? 0, ...changes } });
  };

  const restart = (next: Trend): void => {
    [trend, history, setupDueMs] = [next, new SetupHistory(), Number.NEGATIVE_INFINITY];
  };

  const keepSetup = (measured: MeasuredFrame): void => {
    const timeMs = steadyTimeMs(measured.frame);
    if (timeMs < setupDueMs) return;
    setupDueMs = timeMs + SETUP_CHECK_MS;
    history.add(timeMs, setupOfFrame(session, measured));
  };

  const stop = (): void => {
    clearTimeout(settling);
    running?.abort.abort();
    running = undefined;
  };

  const cancel = (): void => {
    if (running || session.state.trend?.phase === "stale")
      report({ phase: "stopped", fraction: session.state.trend?.fraction });
    stop();
  };

  const follow = (): void => {
    const before = key;
    key = judgingKey(session.workspace) + session.source.calibration.revision;
    setupDueMs = Number.NEGATIVE_INFINITY;
    if (key === before) return;
    if (session.source.timeline) {
      stop();
      report({ revision: ((session.state.trend ?? session.settings.previous?.trend)?.revision ?? 0) + 1 });
      // Alarms are judged whether or not a plot asks. How it ends goes into the state.
      if (session.workspace.alarms.some(({ enabled }) => enabled))
        settling = setTimeout(() => compute().catch(() => undefined), SETTLE_MS);
    } else trend.follow(session.workspace);
  };

  const run = async (length: number, signal: AbortSignal, listeners: Set<CallContext["progress"]>): Promise<void> => {
    const { workspace } = session;
    const fitting = Math.floor(FILE_BYTES / (BYTES_PER_FRAME + BYTES_PER_VALUE * channelsOf(workspace).length));
    restart(new Trend(workspace, Math.min(length, fitting)));
    report({ phase: "computing" });
    let reportedMs = performance.now();
    const progress = (fraction: number): void => {
      for (const listener of listeners) listener(fraction);
      if (performance.now() - reportedMs < REPORT_MS) return;
      reportedMs = performance.now();
      report({ phase: "computing", fraction });
    };
    try {
      const sinks = [trend, { add: keepSetup, interrupt(): void {} }, ...session.each((feature) => feature.onPass?.())];
      await measureWholeFile(session, sinks, { signal, progress });
    } catch (error) {
      if (signal.aborted) throw new Cancelled();
      running = undefined;
      report({ phase: "stopped", fraction: session.state.trend?.fraction, problem: messageOf(error) });
      throw error;
    }
    if (signal.aborted) throw new Cancelled();
    running = undefined;
    report({ phase: "complete", fraction: 1 });
  };

  const compute = async (caller?: CallContext): Promise<void> => {
    const { timeline, info } = session.source;
    if (!timeline) throw new InputError(`${info.name} is live, so its trend grows by itself.`);
    if (session.state.trend?.phase === "complete") return;
    if (!running) {
      const [abort, listeners] = [new AbortController(), new Set<CallContext["progress"]>()];
      running = { abort, listeners, done: run(timeline.length, abort.signal, listeners) };
    }
    const joined = running;
    if (caller) joined.listeners.add(caller.progress);
    caller?.signal.addEventListener("abort", () => running === joined && cancel());
    await joined.done;
  };

  return {
    name: "The trend",
    onStart: follow,
    onWorkspace: follow,
    onFrame: (measured) => {
      if (session.timeline) return;
      trend.addLive(measured);
      keepSetup(measured);
    },
    onStatus: ({ status }) => status === "live" || trend.interrupt(),
    onStale: () => trend.interrupt(),
    onClose: stop,
    handlers: {
      "trend.read": (query) => trend.read(query),
      "trend.setups": () => {
        // On the clock of `trend.read`, where a live past moves with a correction.
        const shiftMs = session.timeline ? 0 : (session.current?.frame.clockShiftMs ?? 0);
        const setups = history.setups.map(({ timeMs, setup }) => ({ timeMs: timeMs + shiftMs, setup }));
        return { setups, hasOmissions: history.hasOmissions };
      },
      "trend.compute": (_input, context) => compute(context),
      "trend.cancel": cancel,
      "trend.clear": () => {
        if (!session.source.timeline) restart(new Trend(session.workspace));
      },
    },
  };
}
