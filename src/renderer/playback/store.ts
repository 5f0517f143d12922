import { useCallback, useSyncExternalStore } from "react";
import { create } from "zustand";
import type { CheckedInput } from "../../api/commands/commands";
import type { Mark } from "../../core/recording/mark";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { latestFrame, onFrame } from "../frames/frame-feed";
import { sourceState, useSources } from "../sources/store";

const NO_MARKS: Mark[] = [];
const useAllMarks = create<Record<string, Mark[]>>(() => ({}));

useSources.subscribe(({ sources }) => {
  const known = useAllMarks.getState();
  const files = sources.filter(({ frameCount = 0 }) => frameCount > 1).map(({ id }) => id);
  if (files.join() === Object.keys(known).join()) return;
  useAllMarks.setState(Object.fromEntries(files.map((source) => [source, known[source] ?? NO_MARKS])), true);
  for (const source of files.filter((id) => !known[id])) {
    // Closing the file ends the search, which is no failure.
    const marks = engine.call("playback.marks", { source }).catch((error: unknown) => {
      if (sourceState(source)) throw error;
    });
    void attempt(marks).then((found) => found && sourceState(source) && useAllMarks.setState({ [source]: found }));
  }
});

export function marksOf(source: string): Mark[] {
  return useAllMarks.getState()[source] ?? NO_MARKS;
}

export function useMarks(source: string): Mark[] {
  return useAllMarks((all) => all[source] ?? NO_MARKS);
}

export function shownIndex(source: string): number {
  return latestFrame(source)?.index ?? 0;
}

/** Changes with every frame, so keep what uses it small. */
export function useShownIndex(source: string): number {
  const subscribe = useCallback((changed: () => void) => onFrame(source, "shown", changed), [source]);
  return useSyncExternalStore(subscribe, () => shownIndex(source));
}

/** Has an entry while a seek is under way. */
const wanted = new Map<string, number>();

/** Of those that are asked for during a seek only the last is made, so a drag never falls behind. */
export async function seek(source: string, index: number): Promise<void> {
  const underWay = wanted.has(source);
  wanted.set(source, index);
  if (underWay) return;
  for (let sought: number | undefined; sought !== wanted.get(source); ) {
    sought = wanted.get(source)!;
    await attempt(engine.call("source.seek", { source, index: sought }));
  }
  wanted.delete(source);
}

export function step(source: string, frames: number): Promise<void> {
  return attempt(engine.call("playback.step", { source, frames }));
}

export function setPlayback(source: string, changes: Omit<CheckedInput<"playback.set">, "source">): Promise<void> {
  return attempt(engine.call("playback.set", { source, ...changes }));
}
