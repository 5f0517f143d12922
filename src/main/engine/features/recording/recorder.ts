import type { RecordingState } from "../../../../api/recording-state";
import type { AlarmEvent } from "../../../../core/alarms/alarm-event";
import { InputError } from "../../../../core/errors";
import { type Frame, nowMs, steadyTimeMs } from "../../../../core/frame";
import type { RecordingEvent } from "../../../../core/recording/mark";
import type { Batch } from "../../../files/mcap/batch";
import { openDurableFile } from "./durable-file";
import { FrameFeed, MAX_UNJUDGED_FRAMES } from "./frame-feed";
import { PreTriggerBuffer } from "./pre-trigger-buffer";
import type { RecorderHost } from "./recorder-host";
import type { RecordingPlan } from "./take";
import { Take, type Trigger } from "./take";

/** The alarms that are raised now. */
class RaisedAlarms {
  readonly #events = new Map<string, AlarmEvent>();

  add(event: AlarmEvent): void {
    if (event.change === "raised") this.#events.set(event.alarmId, event);
    else this.#events.delete(event.alarmId);
  }

  /** Null takes any. */
  matching(alarmId: string | null): AlarmEvent[] {
    return [...this.#events.values()].filter((event) => alarmId === null || event.alarmId === alarmId);
  }
}

/** Counts down to a timed start. */
class StartTimer {
  readonly #start: { atMs: number } | { afterMs: number };
  #lookedMs = nowMs();
  #dueMs: number;

  constructor(start: { atMs: number } | { afterMs: number }) {
    this.#start = start;
    this.#dueMs = this.#lookedMs + ("afterMs" in start ? start.afterMs : start.atMs - Date.now());
  }

  /** The wall clock's time at the start. */
  get atMs(): number {
    return "atMs" in this.#start ? this.#start.atMs : Math.round(Date.now() + this.leftMs());
  }

  /** Below zero once the start has passed. */
  leftMs(): number {
    const timeMs = nowMs();
    if ("atMs" in this.#start && this.#dueMs > this.#lookedMs) {
      // A clock that is set past the start must not use up the recording's length.
      this.#dueMs = Math.max(timeMs + this.#start.atMs - Date.now(), this.#lookedMs);
      this.#lookedMs = timeMs;
    }
    return this.#dueMs - timeMs;
  }
}

function alarmEventOf(alarm: AlarmEvent): RecordingEvent {
  return { kind: "alarm", timeMs: alarm.timeMs, text: alarm.message || `${alarm.name} ${alarm.change}`, alarm };
}

/** With no frame for this long, the computer's clock stands in for the frames'. */
const SILENCE_MS = 1000;

/** Decides when a source is recorded, and to which file. Nothing here waits for the disk. */
export class Recorder {
  readonly #host: RecorderHost;
  readonly #feed = new FrameFeed((batch) => this.#receive(batch));
  readonly #buffer = new PreTriggerBuffer();
  readonly #raised = new RaisedAlarms();
  readonly #finishing = new Map<Take, Promise<void>>();
  #plan?: RecordingPlan;
  #timer?: StartTimer;
  #take?: Take;
  #latest?: { frame: Frame; arrivedMs: number; fed: boolean };
  /** While it waits for an alarm and keeps no time before it: the frames that may yet raise one. */
  #unfed: Frame[] = [];
  #warnedOfMemory = false;

  constructor(host: RecorderHost) {
    this.#host = host;
  }

  get state(): RecordingState | undefined {
    const [finishing] = this.#finishing.keys();
    if (!this.#plan) return (this.#take ?? finishing)?.state(this.#steadyMs(), this.#clockShiftMs);
    const { path } = this.#plan;
    if (!this.#timer) return { phase: "armed", path };
    return { phase: "armed", startsAtMs: this.#timer.atMs, startsInMs: Math.max(this.#timer.leftMs(), 0), path };
  }

  /** Frames since the trigger. */
  get taken(): number {
    return this.#take?.taken ?? 0;
  }

  /** Replaces a plan that is still waiting. Where it starts now, it rejects if the file cannot be made. */
  async start(plan: RecordingPlan): Promise<void> {
    if (this.#take) throw new InputError("This source is being recorded already. Stop that first.");
    const interrupted = plan.start === "now" && this.#plan?.start === "alarm" ? this.#plan : undefined;
    this.#plan = interrupted ? { ...interrupted, ...(plan.path && plan), start: "now", rearms: true } : plan;
    this.#timer = typeof plan.start === "object" ? new StartTimer(plan.start) : undefined;
    const [raised] = this.#raised.matching(this.#host.options().alarmId);
    let take: Take | undefined;
    if (plan.start === "now") take = this.#trigger({ cause: "manual", timeMs: this.#clockMs() });
    else if (plan.start === "alarm" && raised) take = this.#triggerBy({ ...raised, timeMs: this.#clockMs() });
    else this.#host.onChange();
    await take?.writer.opened;
  }

  /** Also disarms, unless `keepArmed`. Resolves once every file is closed. */
  async stop(keepArmed = false): Promise<void> {
    if (!keepArmed) {
      this.#plan = this.#timer = undefined;
      if (this.#take) this.#take.rearms = false;
    }
    this.#endTake();
    this.#host.onChange();
    await Promise.all(this.#finishing.values());
  }

  async close(): Promise<void> {
    await this.stop();
    this.#feed.end();
  }

  addFrame(frame: Frame): void {
    const latest = { frame, arrivedMs: nowMs(), fed: false };
    this.#latest = latest;
    if (this.#timer) this.#triggerIfDue(this.#timer, frame);
    this.#endIfDue(steadyTimeMs(frame));
    latest.fed = this.#take !== undefined || this.#host.options().preTriggerS > 0;
    if (latest.fed) this.#feedFrame(frame);
    else this.#forgetEarlier();
    this.#unfed =
      !latest.fed && this.#plan?.start === "alarm" ? [...this.#unfed.slice(1 - MAX_UNJUDGED_FRAMES), frame] : [];
  }

  addAlarm(event: AlarmEvent): void {
    const { alarmId, afterAlarmS } = this.#host.options();
    const wasRaised = this.#raised.matching(alarmId).length > 0;
    this.#raised.add(event);
    const raised = this.#raised.matching(alarmId);
    if (this.#plan?.start === "alarm" && raised.includes(event)) this.#triggerBy(event);
    else this.#markAlarm(event);
    if (!this.#take) return;
    if (raised.length > 0) this.#take.endsAtMs = undefined;
    else if (wasRaised && afterAlarmS !== null) {
      this.#take.endsAtMs = event.timeMs - this.#clockShiftMs + afterAlarmS * 1000;
    }
  }

  addNote(text: string): void {
    if (!this.#take) throw new InputError("A note goes into a recording, and none is being made. Start one first.");
    this.mark({ kind: "note", timeMs: this.#clockMs(), text });
  }

  interrupt(problem: string): void {
    if (this.#take || this.#latest?.fed) this.#feed.interrupt(this.#clockMs(), problem);
  }

  /** Call a few times a second, so that a recording ends on time though its camera has gone. */
  tick(): void {
    this.#timer?.leftMs();
    if (this.#latest && nowMs() - this.#latest.arrivedMs > SILENCE_MS) this.#endIfDue(this.#steadyMs());
  }

  /** For a source that can wait, and so need lose nothing to a slow disk. */
  async room(): Promise<void> {
    if (this.#take && !this.#take.hasRoom) await this.#take.writer.caughtUp();
  }

  mark(event: RecordingEvent): void {
    if (this.#take || this.#latest?.fed) this.#feed.mark(event);
  }

  /** The present time on the frames' clock, for marks. */
  #clockMs(): number {
    return this.#latest ? this.#latest.frame.timeMs + nowMs() - this.#latest.arrivedMs : Date.now();
  }

  /** The same without the clock's corrections, for lengths. */
  #steadyMs(): number {
    return this.#clockMs() - this.#clockShiftMs;
  }

  get #clockShiftMs(): number {
    return this.#latest?.frame.clockShiftMs ?? 0;
  }

  #triggerIfDue(timer: StartTimer, frame: Frame): void {
    const leftMs = timer.leftMs();
    const { atMs } = timer;
    const earlyMs = atMs - frame.timeMs;
    // A frame that was taken just before the start may arrive after it.
    if (leftMs > 0 || (earlyMs > 0 && earlyMs < SILENCE_MS)) return;
    this.#trigger({ cause: "timer", timeMs: atMs }, steadyTimeMs(frame) + Math.min(Math.max(leftMs, earlyMs), 0));
  }

  #triggerBy(event: AlarmEvent): Take {
    const take = this.#trigger({ cause: "alarm", timeMs: event.timeMs });
    // The alarm is told after the frame that raised it, which belongs in the file with all that have come since.
    for (const frame of this.#unfed.splice(0)) if (frame.timeMs >= event.timeMs) this.#feedFrame(frame);
    this.#markAlarm(event, true);
    return take;
  }

  /** A time-lapse keeps the frame that raised an alarm, whether or not one was due. */
  #markAlarm(event: AlarmEvent, isTrigger = false): void {
    if (!isTrigger && !this.#take && !this.#latest?.fed) return;
    const { intervalS } = this.#host.options();
    const frame = event.change === "raised" && this.#feed.addSkipped(event.timeMs, intervalS, this.#take?.hasRoom);
    this.#feed.mark(alarmEventOf(event));
    if (frame) this.#countFrame(frame);
  }

  #trigger(trigger: Trigger, steadyMs = trigger.timeMs - this.#clockShiftMs): Take {
    const plan = this.#plan!;
    const { preTriggerS, sizeMb } = this.#host.options();
    this.#plan = this.#timer = undefined;
    this.#feed.flush();
    this.#feed.restartInterval();
    const target = {
      path: plan.path ?? this.#host.newPath(trigger.cause === "alarm"),
      overwrite: plan.overwrite === true,
      open: this.#host.openSink ?? openDurableFile,
    };
    const startedMs = plan.continues ? plan.continues.startedMs - this.#clockShiftMs : steadyMs;
    const take: Take = new Take(plan, startedMs, target, {
      onFailure: () => void (take === this.#take && this.stop()),
      onContinued: (message) => {
        this.#host.warn(message);
        this.#host.onChange();
      },
    });
    this.#take = take;
    take.writer.embed("trigger", trigger);
    this.#embedIn(take);
    const halfTheLimit = ((sizeMb ?? Number.POSITIVE_INFINITY) * 1e6) / 2;
    take.addEarlier(this.#buffer.take(steadyMs - preTriggerS * 1000, halfTheLimit));
    if (plan.continues) this.#feed.mark({ kind: "gap", timeMs: trigger.timeMs, text: plan.continues.text });
    // A crash from now on must find the file's name in the state.
    take.writer.opened.then(
      () => this.#host.onChange(),
      () => undefined,
    );
    return take;
  }

  #feedFrame(frame: Frame): void {
    if (this.#feed.add(frame, this.#host.options().intervalS, this.#take?.hasRoom)) this.#countFrame(frame);
  }

  #countFrame(frame: Frame): void {
    this.#take?.count(frame);
    if (this.#take?.isFull(this.#host.options().sizeMb, this.#feed.openBytes, frame)) this.#endTake();
  }

  #receive(batch: Batch): void {
    if (this.#take) {
      this.#embedIn(this.#take);
      this.#take.writer.add(batch);
      return;
    }
    const endMs = batch.span?.endMs ?? this.#steadyMs();
    if (!this.#buffer.add(batch, endMs, this.#host.options().preTriggerS) && !this.#warnedOfMemory) {
      this.#warnedOfMemory = true;
      this.#host.warn("The time kept before a recording does not fit in memory, so less is kept. Shorten it.");
    }
  }

  #embedIn({ writer }: Take): void {
    for (const [name, value] of Object.entries(this.#host.embedded())) writer.embed(name, value);
  }

  #forgetEarlier(): void {
    this.#feed.end();
    this.#buffer.clear();
  }

  #endIfDue(timeMs: number): void {
    if (this.#take?.isOver(timeMs, this.#host.options().lengthS)) this.#endTake();
  }

  #endTake(): void {
    const take = this.#take;
    if (!take) return;
    this.#feed.end();
    this.#take = undefined;
    take.stoppedMs = this.#steadyMs();
    if (take.rearms) this.#plan = { start: "alarm" };
    this.#finishing.set(take, this.#finish(take));
    this.#host.onChange();
  }

  async #finish(take: Take): Promise<void> {
    await this.#host.settled?.();
    this.#embedIn(take);
    const result = await take.finish();
    this.#finishing.delete(take);
    this.#host.onDone(result);
    this.#host.onChange();
  }
}
