import { type KeyboardEvent, memo, type PointerEvent, type ReactElement, useRef, useState } from "react";
import type { PlaybackState } from "../../api/playback-state";
import type { Mark } from "../../core/recording/mark";
import { AlarmSpans } from "../alarms/alarm-spans";
import { drag } from "../ui/drag";
import { seek, setPlayback, useMarks, useShownIndex } from "./store";

type End = "inIndex" | "outIndex";

/** Marks of one kind that are closer than the track's width over this are drawn as one. */
const MARK_PLACES = 300;

interface TrackProps {
  source: string;
  lastIndex: number;
  playback: PlaybackState;
}

const percent = (index: number, lastIndex: number): string => `${(100 * index) / lastIndex}%`;

/** The whole file from left to right, by frame, with its marks, the in and out points and the playhead. */
export function Track({ source, lastIndex, playback }: TrackProps): ReactElement {
  const rail = useRef<HTMLDivElement>(null);
  const head = useRef<HTMLDivElement>(null);
  const [scrubbed, setScrubbed] = useState<number>();
  const [dragged, setDragged] = useState<Partial<Record<End, number>>>();
  const shown = useShownIndex(source);
  const index = scrubbed ?? shown;
  const range = { inIndex: playback.inIndex, outIndex: playback.outIndex, ...dragged };

  const indexAt = (clientX: number): number => {
    const { left, width } = rail.current!.getBoundingClientRect();
    return Math.round(Math.min(Math.max((clientX - left) / width, 0), 1) * lastIndex);
  };
  const kept = (end: End, to: number): number =>
    end === "inIndex" ? Math.min(Math.max(to, 0), range.outIndex) : Math.max(Math.min(to, lastIndex), range.inIndex);

  const scrub = (start: PointerEvent): void => {
    if (start.button !== 0) return;
    start.preventDefault();
    head.current!.focus({ focusVisible: false } as FocusOptions);
    const { playing } = playback;
    if (playing) void setPlayback(source, { playing: false });
    const moveTo = (to: number): Promise<void> => {
      setScrubbed(to);
      return seek(source, to);
    };
    const onMark = (start.target as HTMLElement).dataset.index;
    let to = onMark ? Number(onMark) : indexAt(start.clientX);
    void moveTo(to);
    drag(start, {
      onMove: ({ clientX }) => {
        to = indexAt(clientX);
        void moveTo(to);
      },
      onEnd: async () => {
        await seek(source, to);
        setScrubbed(undefined);
        if (playing && to >= range.inIndex && to < range.outIndex) void setPlayback(source, { playing });
      },
    });
  };

  const handle = (end: End, label: string): ReactElement => {
    const onPointerDown = (start: PointerEvent): void => {
      const grip = start.clientX - start.currentTarget.getBoundingClientRect()[end === "inIndex" ? "right" : "left"];
      const place = ({ clientX }: { clientX: number }): number => kept(end, indexAt(clientX - grip));
      drag(start, {
        onMove: (event) => {
          setDragged({ [end]: place(event) });
          if (!playback.playing) void seek(source, place(event));
        },
        onEnd: (event) => setPlayback(source, { [end]: place(event) }).then(() => setDragged(undefined)),
      });
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      void setPlayback(source, { [end]: kept(end, range[end] + direction * (event.shiftKey ? 10 : 1)) });
    };
    return (
      <div
        className="track-handle"
        data-end={end}
        role="slider"
        tabIndex={0}
        title={label}
        aria-label={label}
        aria-valuemin={0}
        aria-valuemax={lastIndex}
        aria-valuenow={range[end]}
        style={{ left: percent(range[end], lastIndex) }}
        {...{ onPointerDown, onKeyDown }}
      />
    );
  };

  return (
    <div className="track" onPointerDown={scrub}>
      <div className="track-rail" ref={rail}>
        <div
          className="track-range"
          style={{ left: percent(range.inIndex, lastIndex), right: percent(lastIndex - range.outIndex, lastIndex) }}
        />
        <AlarmSpans source={source} lastIndex={lastIndex} />
        <MarkTicks marks={useMarks(source)} lastIndex={lastIndex} />
        <div
          ref={head}
          className="track-head"
          role="slider"
          tabIndex={0}
          aria-label="Position"
          aria-valuemin={0}
          aria-valuemax={lastIndex}
          aria-valuenow={index}
          aria-valuetext={`Frame ${index}`}
          style={{ left: percent(index, lastIndex) }}
        />
        {handle("inIndex", "In point")}
        {handle("outIndex", "Out point")}
      </div>
    </div>
  );
}

const MarkTicks = memo(({ marks, lastIndex }: { marks: Mark[]; lastIndex: number }): ReactElement[] => {
  const places = new Map<string, { first: Mark; count: number }>();
  for (const mark of marks) {
    const key = `${mark.kind} ${Math.round((MARK_PLACES * mark.index) / lastIndex)}`;
    const { first = mark, count = 0 } = places.get(key) ?? {};
    places.set(key, { first, count: count + 1 });
  }
  return [...places].map(([key, { first, count }]) => (
    <i
      key={key}
      className="mark-sign track-mark"
      data-kind={first.kind}
      data-index={first.index}
      title={count > 1 ? `${first.text}, and ${count - 1} more` : first.text}
      style={{ left: percent(first.index, lastIndex) }}
    />
  ));
});
