import {
  ArrowLeftToLine,
  ArrowRightToLine,
  ChevronLeft,
  ChevronRight,
  type LucideIcon,
  Play,
  Repeat,
  SkipBack,
  SkipForward,
  X,
} from "lucide-react";
import type { PlaybackState } from "../../api/playback-state";
import { type Action, sourceAction } from "../actions/action";
import { marksOf, seek, setPlayback, shownIndex, step } from "./store";

interface Played extends PlaybackState {
  source: string;
  lastIndex: number;
}

function playbackAction(
  id: string,
  label: string,
  keys: string[],
  icon: LucideIcon | undefined,
  run: (played: Played) => unknown,
): Action {
  return sourceAction({
    ...{ id: `playback.${id}`, label, keys, icon, group: "Playback", unlisted: true },
    when: ({ playback, frameCount = 0 }) => playback !== undefined && frameCount > 1,
    run: ({ id: source, playback, frameCount }) => run({ ...playback!, source, lastIndex: frameCount! - 1 }),
  });
}

function goToMark(source: string, direction: 1 | -1): void {
  const index = shownIndex(source);
  const marks = marksOf(source);
  const mark = direction > 0 ? marks.find((each) => each.index > index) : marks.findLast((each) => each.index < index);
  if (mark) void seek(source, mark.index);
}

export const transport = {
  play: playbackAction("play", "Play or pause", ["Space"], Play, ({ source, playing }) =>
    setPlayback(source, { playing: !playing }),
  ),
  back: playbackAction("back", "Previous frame", ["ArrowLeft", ","], ChevronLeft, ({ source }) => step(source, -1)),
  on: playbackAction("on", "Next frame", ["ArrowRight", "."], ChevronRight, ({ source }) => step(source, 1)),
  farBack: playbackAction("farBack", "Ten frames back", ["Shift+ArrowLeft"], undefined, ({ source }) =>
    step(source, -10),
  ),
  farOn: playbackAction("farOn", "Ten frames on", ["Shift+ArrowRight"], undefined, ({ source }) => step(source, 10)),
  // To the in or out point first, and from there to the file's end.
  start: playbackAction("start", "Go to the start", ["Home"], SkipBack, ({ source, inIndex }) =>
    seek(source, shownIndex(source) > inIndex ? inIndex : 0),
  ),
  end: playbackAction("end", "Go to the end", ["End"], SkipForward, ({ source, outIndex, lastIndex }) =>
    seek(source, shownIndex(source) < outIndex ? outIndex : lastIndex),
  ),
  markBefore: playbackAction("markBefore", "Previous mark", ["PageUp"], undefined, ({ source }) =>
    goToMark(source, -1),
  ),
  markAfter: playbackAction("markAfter", "Next mark", ["PageDown"], undefined, ({ source }) => goToMark(source, 1)),
  setIn: playbackAction("in", "Set the in point", ["I"], ArrowLeftToLine, ({ source }) =>
    setPlayback(source, { inIndex: shownIndex(source) }),
  ),
  setOut: playbackAction("out", "Set the out point", ["O"], ArrowRightToLine, ({ source }) =>
    setPlayback(source, { outIndex: shownIndex(source) }),
  ),
  clear: playbackAction("clear", "Clear the in and out points", ["Shift+X"], X, ({ source, lastIndex }) =>
    setPlayback(source, { inIndex: 0, outIndex: lastIndex }),
  ),
  loop: playbackAction("loop", "Loop", ["Shift+Space"], Repeat, ({ source, loop }) =>
    setPlayback(source, { loop: !loop }),
  ),
};

export const playbackActions: Action[] = Object.values(transport);
