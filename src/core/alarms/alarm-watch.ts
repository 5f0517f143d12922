import { steadyTimeMs } from "../frame";
import { isAuxiliaryId } from "../measure/auxiliary";
import { boundSign } from "../measure/bound-sign";
import { type Channel, type ChannelOwners, channelsOf, channelValue, type Statistic } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import type { InvalidReason } from "../measure/validity";
import { reasonFor } from "../measure/validity";
import type { Workspace } from "../workspace";
import { type Alarm, isRate, LOST_STREAM_ID, LOST_STREAM_NAME } from "./alarm";
import type { AlarmEpisode } from "./alarm-episode";
import { AlarmJudge } from "./alarm-judge";
import { alarmName, channelLabel } from "./alarm-wording";

/** Alarms deal with these themselves: a rule may be in counts, and a gap only restarts its hold. */
const HANDLED: InvalidReason[] = ["no-radiometry", "gap"];

/**
 * The reading to judge an alarm by, or why there is none. A reading that is only a bound is judged where that settles
 * the matter: a camera that saturates at 140 °C shows that a part is above 100 °C, but not that it is below 200 °C.
 */
function judgedReading(
  alarm: Alarm,
  { readings, validity }: MeasuredFrame,
  channels: Channel[],
): number | InvalidReason {
  const { channel, unit, condition, threshold } = alarm;
  const reason = reasonFor(channel, validity, HANDLED);
  if (reason && reason !== "out-of-range") return reason;
  const reading = channelValue(channel, readings);
  if (isAuxiliaryId(channel)) {
    if (reading === null) return "no-value";
    if (channels.find(({ id }) => id === channel)?.auxiliary?.unit !== unit) return "no-value";
    // Rounded as the judge rounds the threshold, so that the limit itself raises nothing.
    return isRate(alarm) ? reading : Math.fround(reading);
  }
  if (readings.unit !== unit) return "no-radiometry";
  if (reading === null) return "no-pixels";
  if (!reason) return reading;
  if (isRate(alarm)) return reason;
  if (condition === "above" ? reading > threshold : reading < threshold) return reading;
  const [scope, key = "", last] = channel.split(".");
  if (scope === "difference") return reason;
  const sign = boundSign(scope === "frame" ? readings.frame : readings.regions[key]!, (last ?? key) as Statistic);
  return sign.trim() === (condition === "above" ? "≤" : "≥") ? reading : reason;
}

export const MAX_EPISODES = 1000;

/** Told when an episode begins, and again once it has its `clearedMs`. */
export type EpisodeListener = (episode: AlarmEpisode, value: number | undefined) => void;

/** Judges one source's alarms, and keeps the list of what they did. */
export class AlarmWatch {
  /** Oldest first. */
  episodes: AlarmEpisode[];
  /** By id, the alarms that are on but cannot be judged now, and why. */
  unjudged: Record<string, InvalidReason> = {};
  /** The ids of those among them that only wait for their rate's window to fill. */
  filling: string[] = [];
  readonly #listener: EpisodeListener;
  readonly #open = new Map<string, AlarmEpisode>();
  #watched: { alarm: Alarm; judge: AlarmJudge }[] = [];
  #channels: Channel[] = [];
  #lastId: number;
  #clockShiftMs = 0;

  constructor(listener: EpisodeListener, earlier: AlarmEpisode[] = []) {
    this.#listener = listener;
    this.episodes = earlier;
    this.#lastId = earlier.at(-1)?.id ?? 0;
  }

  get watching(): boolean {
    return this.#watched.length > 0;
  }

  /** An alarm keeps its state through a change of limits. One that is off, gone or now of another kind clears. */
  follow(workspace: ChannelOwners & Pick<Workspace, "alarms">, timeMs: number): void {
    const before = this.#watched;
    const same = (one: Alarm, other: Alarm): boolean =>
      (["id", "channel", "condition", "unit"] as const).every((key) => one[key] === other[key]);
    const enabled = workspace.alarms.filter((alarm) => alarm.enabled);
    this.#channels = enabled.length > 0 ? channelsOf(workspace) : [];
    this.#watched = enabled.map((alarm) => ({
      alarm,
      judge: before.find((each) => same(each.alarm, alarm))?.judge ?? new AlarmJudge(),
    }));
    const reasonOf = (alarm: Alarm): InvalidReason | undefined =>
      before.some((each) => same(each.alarm, alarm)) ? this.unjudged[alarm.id] : "warming-up";
    this.unjudged = Object.fromEntries(
      enabled.flatMap((alarm) => (reasonOf(alarm) ? [[alarm.id, reasonOf(alarm)!]] : [])),
    );
    for (const { alarm } of before) if (!enabled.some((each) => same(each, alarm))) this.#clear(alarm.id, timeMs);
  }

  judge(measured: MeasuredFrame, index?: number): void {
    const { frame, validity } = measured;
    const { timeMs } = frame;
    // An episode that is open moves with a corrected clock, so that it lasts as long as it did.
    const stepMs = (frame.clockShiftMs ?? 0) - this.#clockShiftMs;
    this.#clockShiftMs += stepMs;
    for (const episode of this.#open.values()) episode.raisedMs += stepMs;
    this.#clear(LOST_STREAM_ID, timeMs);
    if (validity.gapMs !== undefined) this.interrupt();
    // It is over in a moment, so every alarm keeps its state.
    if (validity.doubt?.reason === "ffc") {
      for (const { judge } of this.#watched) judge.pause();
      return;
    }
    this.unjudged = {};
    this.filling = [];
    for (const { alarm, judge } of this.#watched) {
      const reading = judgedReading(alarm, measured, this.#channels);
      if (typeof reading === "string") {
        this.unjudged[alarm.id] = reading;
        judge.interrupt();
        continue;
      }
      const verdict = judge.judge(alarm, steadyTimeMs(frame), reading);
      if (!verdict) {
        this.unjudged[alarm.id] = "warming-up";
        this.filling.push(alarm.id);
        continue;
      }
      const { value, change } = verdict;
      const open = this.#open.get(alarm.id);
      if (change === "cleared") this.#clear(alarm.id, timeMs, value, index);
      else if (open) open.worst = (alarm.condition === "below" ? Math.min : Math.max)(open.worst!, value);
      else if (change === "raised") {
        const cause = { alarm, label: channelLabel(alarm, this.#channels) };
        const name = alarmName(alarm, this.#channels);
        this.#raise({ alarmId: alarm.id, name, cause, raisedMs: timeMs, worst: value, index });
      }
    }
  }

  /** The next frame does not follow from the last. */
  interrupt(): void {
    for (const { judge } of this.#watched) judge.interrupt();
  }

  /** No frame stands for the present, so nothing can be judged until the next. */
  goStale(): void {
    this.interrupt();
    this.unjudged = Object.fromEntries(this.#watched.map(({ alarm }) => [alarm.id, "stale"]));
  }

  /** Raises an alarm of its own, which the next frame clears. */
  loseStream(problem: string, timeMs: number): void {
    this.goStale();
    if (this.#open.has(LOST_STREAM_ID)) return;
    this.#raise({ alarmId: LOST_STREAM_ID, name: LOST_STREAM_NAME, cause: { problem }, raisedMs: timeMs });
  }

  #raise(begun: Omit<AlarmEpisode, "id" | "acknowledged">): void {
    const episode = { ...begun, id: ++this.#lastId, acknowledged: false };
    this.#open.set(episode.alarmId, episode);
    if (this.episodes.push(episode) > MAX_EPISODES) {
      const oldestOver = this.episodes.findIndex(({ clearedMs }) => clearedMs !== undefined);
      this.episodes.splice(oldestOver, 1);
    }
    this.#listener(episode, episode.worst);
  }

  #clear(alarmId: string, timeMs: number, value?: number, index?: number): void {
    const episode = this.#open.get(alarmId);
    if (!episode) return;
    this.#open.delete(alarmId);
    episode.clearedMs = Math.max(timeMs, episode.raisedMs);
    episode.clearedIndex = index;
    this.#listener(episode, value);
  }
}
