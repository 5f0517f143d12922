import { boundSign } from "../measure/bound-sign";
import { type Channel, channelsOf, channelValue, type Statistic } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import type { Readings } from "../measure/readings";
import type { Workspace } from "../workspace";
import { type Alarm, LOST_STREAM_ID, LOST_STREAM_NAME } from "./alarm";
import type { AlarmEpisode } from "./alarm-episode";
import { AlarmJudge } from "./alarm-judge";
import { alarmName, channelLabel } from "./alarm-wording";

/**
 * The reading to judge an alarm by. Null where there is none, or where the camera's range holds it short of the limit:
 * a camera that saturates at 140 °C cannot vouch that a part is below 200 °C.
 */
function judgedReading({ channel, unit, condition, threshold }: Alarm, readings: Readings): number | null {
  const reading = readings.unit === unit ? channelValue(channel, readings) : null;
  const [scope, key = "", last] = channel.split(".");
  if (reading === null || scope === "difference") return reading;
  const sign = boundSign(
    scope === "frame" ? readings.frame : readings.regions[key]!,
    (last ?? key) as Statistic,
  ).trim();
  if (condition === "above" && reading <= threshold && (sign === "≥" || sign === "≈")) return null;
  if (condition === "below" && reading >= threshold && (sign === "≤" || sign === "≈")) return null;
  return reading;
}

export const MAX_EPISODES = 1000;

/** Told when an episode begins, and again once it has its `clearedMs`. */
export type EpisodeListener = (episode: AlarmEpisode, value: number | undefined) => void;

/** Judges one source's alarms, and keeps the list of what they did. */
export class AlarmWatch {
  /** Oldest first. */
  episodes: AlarmEpisode[];
  /** The ids of the alarms that the last frame had no reading for. */
  blind: string[] = [];
  readonly #listener: EpisodeListener;
  readonly #open = new Map<string, AlarmEpisode>();
  #watched: { alarm: Alarm; judge: AlarmJudge }[] = [];
  #channels: Channel[] = [];
  #lastId: number;

  constructor(listener: EpisodeListener, earlier: AlarmEpisode[] = []) {
    this.#listener = listener;
    this.episodes = earlier;
    this.#lastId = earlier.at(-1)?.id ?? 0;
  }

  get watching(): boolean {
    return this.#watched.length > 0;
  }

  /** An alarm keeps its state through a change of limits. One that is off, gone or now of another kind clears. */
  follow(workspace: Pick<Workspace, "alarms" | "regions" | "differences">, timeMs: number): void {
    const before = this.#watched;
    const same = (one: Alarm, other: Alarm): boolean =>
      (["id", "channel", "condition", "unit"] as const).every((key) => one[key] === other[key]);
    const enabled = workspace.alarms.filter((alarm) => alarm.enabled);
    this.#channels = enabled.length > 0 ? channelsOf(workspace) : [];
    this.#watched = enabled.map((alarm) => ({
      alarm,
      judge: before.find((each) => same(each.alarm, alarm))?.judge ?? new AlarmJudge(),
    }));
    this.blind = this.blind.filter((id) => enabled.some((alarm) => alarm.id === id));
    for (const { alarm } of before) if (!enabled.some((each) => same(each, alarm))) this.#clear(alarm.id, timeMs);
  }

  judge({ frame: { timeMs, status }, readings }: MeasuredFrame, index?: number): void {
    this.#clear(LOST_STREAM_ID, timeMs);
    if (status.ffcRunning) {
      for (const { judge } of this.#watched) judge.pause();
      return;
    }
    this.blind = [];
    for (const { alarm, judge } of this.#watched) {
      const reading = judgedReading(alarm, readings);
      if (reading === null) {
        this.blind.push(alarm.id);
        judge.interrupt();
        continue;
      }
      const verdict = judge.judge(alarm, timeMs, reading);
      if (!verdict) continue;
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

  /** Raises an alarm of its own, which the next frame clears. */
  loseStream(problem: string, timeMs: number): void {
    this.interrupt();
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
