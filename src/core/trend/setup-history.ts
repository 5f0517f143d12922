import {
  describeSetup,
  describeSetupChanges,
  type MeasuringSetup,
  setupForChannels,
  type TimedSetup,
} from "../measure/measuring-setup";
import type { TemperatureUnit } from "../units";

/** Changes that follow each other this closely, as in a drag, count as one. */
const SETTLE_MS = 1000;
const MAX_SETUPS = 200;

export interface TrendSetups {
  /** Oldest first. */
  setups: TimedSetup[];
  /** There were further ones between the first and the second. */
  hasOmissions: boolean;
}

/** How the readings of a trend were measured, and when that changed. */
export class SetupHistory implements TrendSetups {
  readonly setups: TimedSetup[] = [];
  hasOmissions = false;
  #changedMs = Number.NEGATIVE_INFINITY;

  add(timeMs: number, setup: MeasuringSetup): void {
    const last = this.setups.at(-1);
    if (last && describeSetupChanges(last.setup, setup, "K").length === 0) return;
    if (this.setups.length > 1 && timeMs - this.#changedMs < SETTLE_MS) last!.setup = setup;
    else if (this.setups.push({ timeMs, setup }) > MAX_SETUPS) {
      this.setups.splice(1, 1);
      this.hasOmissions = true;
    }
    this.#changedMs = timeMs;
  }
}

export interface SetupNote {
  timeMs: number;
  text: string;
}

/** The changes after `fromMs` that concern these channels, and the setup that held then. */
export function setupsSince(
  { setups, hasOmissions }: TrendSetups,
  fromMs: number,
  channelIds: string[],
  unit: TemperatureUnit,
): { first?: MeasuringSetup; changes: SetupNote[] } {
  const start = Math.max(
    setups.findLastIndex(({ timeMs }) => timeMs <= fromMs),
    0,
  );
  const own = setups.slice(start).map(({ timeMs, setup }) => ({ timeMs, setup: setupForChannels(setup, channelIds) }));
  // A region has no readings before it is drawn, so drawing it changes none.
  for (let at = own.length - 2; at >= 0; at--) {
    const [earlier, later] = [own[at]!.setup, own[at + 1]!.setup];
    earlier.regions = withAdded(earlier.regions, later.regions);
    earlier.differences = withAdded(earlier.differences, later.differences);
  }
  const changes = own.slice(1).map(({ timeMs, setup }, before) => {
    const texts = describeSetupChanges(own[before]!.setup, setup, unit);
    if (hasOmissions && start + before === 0) texts.unshift("The times of earlier changes are no longer known");
    return { timeMs, text: texts.join(" | ") };
  });
  return { first: own[0]?.setup, changes: changes.filter(({ text }) => text !== "") };
}

function withAdded<Item extends { id: string }>(earlier: Item[], later: Item[]): Item[] {
  return [...earlier, ...later.filter(({ id }) => !earlier.some((item) => item.id === id))];
}

/** The same as notes for the rows of a table. */
export function setupNotes(all: TrendSetups, fromMs: number, channelIds: string[], unit: TemperatureUnit): SetupNote[] {
  const { first, changes } = setupsSince(all, fromMs, channelIds, unit);
  return [...(first ? [{ timeMs: fromMs, text: describeSetup(first, unit) }] : []), ...changes];
}
