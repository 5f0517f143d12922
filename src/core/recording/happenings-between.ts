import type { Frame } from "../frame";
import type { Happening } from "./mark";

type Glimpse = Pick<Frame, "timeMs" | "sequence" | "status">;

/** What two frames that follow each other tell by themselves: a loss between them, and the start of an FFC. */
export function happeningsBetween(before: Glimpse | undefined, { timeMs, sequence, status }: Glimpse): Happening[] {
  const happenings: Happening[] = [];
  const lostFrames = before ? sequence - before.sequence - 1 : 0;
  if (lostFrames > 0) happenings.push(lossOf(lostFrames, timeMs));
  if (status.ffcRunning && !before?.status.ffcRunning) {
    happenings.push({ kind: "ffc", timeMs, text: "Flat-field correction" });
  }
  return happenings;
}

export function lossOf(lostFrames: number, timeMs: number, cause = ""): Happening {
  const text = `${lostFrames === 1 ? "1 frame was" : `${lostFrames} frames were`} lost${cause && ` ${cause}`}`;
  return { kind: "gap", timeMs, text, lostFrames };
}

const SHORTEST_PAUSE_MS = 1000;
const PAUSE_PERIODS = 5;

/** A silence is a gap where it is long, both in itself and beside the period before it. */
export function pauseOf(stepMs: number, periodMs: number, timeMs: number): Happening[] {
  if (!(stepMs > Math.max(SHORTEST_PAUSE_MS, PAUSE_PERIODS * periodMs))) return [];
  return [{ kind: "gap", timeMs, text: `No frame came for ${(stepMs / 1000).toFixed(1)} s` }];
}
