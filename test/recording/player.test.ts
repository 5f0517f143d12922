import { expect, onTestFinished, test, vi } from "vitest";
import type { PlaybackState } from "../../src/api/playback-state";
import { LostFrames } from "../../src/core/errors";
import { findMarks } from "../../src/main/engine/features/playback/find-marks";
import { Player } from "../../src/main/engine/features/playback/player";
import { frameAt, numbers, START_MS } from "./support/recordings";

/** Plays 100 frames that are a tenth of a second apart, for so long. */
async function played(forMs: number, state: Partial<PlaybackState>, read = async (index: number) => frameAt(index)) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const shown: number[] = [];
  const whole = {
    playing: false,
    speed: 1,
    loop: false,
    inIndex: 0,
    outIndex: 99,
    startMs: START_MS,
    endMs: START_MS + 9900,
  };
  const player = new Player(
    { length: 100, read },
    { ...whole, ...state },
    { present: (_frame, index) => shown.push(index), onChange: () => {}, onFault: expect.unreachable },
  );
  void player.seek(player.state.inIndex).then(() => player.set({ playing: true }));
  await vi.advanceTimersByTimeAsync(forMs);
  player.close();
  return { shown, playing: player.state.playing };
}

test.each([
  [1, 10],
  [0.25, 2],
  [4, 40],
])("at speed %d a second reaches frame %d", async (speed, last) => {
  expect((await played(1010, { speed })).shown).toEqual(numbers(last + 1));
});

test("it stops at the out point, or loops to the in point", async () => {
  expect(await played(650, { inIndex: 5, outIndex: 7 })).toEqual({ shown: [5, 6, 7], playing: false });
  expect((await played(650, { inIndex: 5, outIndex: 7, loop: true })).shown).toEqual([5, 6, 7, 5, 6, 7, 5]);
});

test("a file that reads too slowly keeps its pace by leaving frames out", async () => {
  const slow = (index: number) =>
    new Promise<ReturnType<typeof frameAt>>((done) => setTimeout(done, 250, frameAt(index)));
  const { shown } = await played(5250, {}, slow);
  expect(shown.length).toBeLessThanOrEqual(21);
  expect(shown.at(-1)).toBeGreaterThan(44);
});

test("an hour's gap takes two seconds, and damaged frames are passed over", async () => {
  const gapped = async (index: number) => frameAt(index, { timeMs: START_MS + 100 * index + (index > 1 ? 3.6e6 : 0) });
  expect((await played(2250, {}, gapped)).shown).toEqual([0, 1, 2, 3]);
  const damaged = async (index: number) =>
    index === 2 || index === 3 ? Promise.reject(new LostFrames(2, 4)) : frameAt(index);
  expect((await played(550, {}, damaged)).shown).toEqual([0, 1, 4, 5]);
});

test("a file with no list of marks is searched for FFCs and silences", async () => {
  const read = async (index: number) =>
    frameAt(index, {
      status: { ffcRunning: index === 3 || index === 4 },
      timeMs: 100 * index + (index > 6 ? 5000 : 0),
    });
  expect(await findMarks({ length: 10, read }, new AbortController().signal)).toMatchObject([
    { kind: "ffc", index: 3 },
    { kind: "gap", index: 7 },
  ]);
});
