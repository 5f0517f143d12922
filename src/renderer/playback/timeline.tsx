import { Pause, Play } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import type { PlaybackState } from "../../api/playback-state";
import { steadyTimeMs } from "../../core/frame";
import { formatDuration } from "../../core/recording/format-amounts";
import type { Action } from "../actions/action";
import { useFrame } from "../frames/use-frame";
import { activate, useSource } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Menu, MenuItem, MenuLabel } from "../ui/menu";
import { NumberField } from "../ui/number-field";
import { MarksList } from "./marks-list";
import { playbackActions, transport } from "./playback-actions";
import { seek, setPlayback } from "./store";
import { Track } from "./track";
import "./timeline.css";

/** The fast ones are for time-lapses. */
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 10, 60, 600, 3600];

/** Under the image of a file that has more than one frame. */
export function Timeline({ source }: { source: string }): ReactElement | null {
  const playback = useSource(source, (state) => state.playback);
  const lastIndex = useSource(source, ({ frameCount = 0 }) => frameCount - 1) ?? 0;
  if (!playback || lastIndex < 1) return null;
  const { playing, loop, speed, inIndex, outIndex } = playback;
  const isPart = inIndex > 0 || outIndex < lastIndex;

  // Not an ActionButton, which is disabled while a camera beside this file is the active source.
  const button = (action: Action, rest?: Partial<Parameters<typeof IconButton>[0]>): ReactElement => {
    const run = (): void => {
      activate(source);
      action.run();
    };
    return <IconButton icon={action.icon!} label={action.label} keys={action.keys![0]} onClick={run} {...rest} />;
  };

  return (
    <section className="timeline" aria-label="Timeline" onKeyDown={runShortcut}>
      <Track source={source} lastIndex={lastIndex} playback={playback} />
      <div className="timeline-controls">
        {button(transport.start, { className: "timeline-extra" })}
        {button(transport.back, { repeats: true })}
        {button(transport.play, { icon: playing ? Pause : Play, label: playing ? "Pause" : "Play", look: "plain" })}
        {button(transport.on, { repeats: true })}
        {button(transport.end, { className: "timeline-extra" })}
        <Position source={source} lastIndex={lastIndex} playback={playback} />
        <span className="grow" />
        {isPart && (
          <span className="timeline-part timeline-extra soft">
            {inIndex}–{outIndex}
          </span>
        )}
        {isPart && button(transport.clear)}
        {button(transport.setIn, { className: "timeline-extra" })}
        {button(transport.setOut, { className: "timeline-extra" })}
        {button(transport.loop, { pressed: loop })}
        <Menu
          align="end"
          trigger={
            <Button look="quiet" className="timeline-speed" aria-label={`Speed: ${speed}×`}>
              {speed}×
            </Button>
          }
        >
          <MenuLabel>Speed</MenuLabel>
          {SPEEDS.map((each) => (
            <MenuItem key={each} chosen={each === speed} onSelect={() => setPlayback(source, { speed: each })}>
              {each}×
            </MenuItem>
          ))}
        </Menu>
        <MarksList source={source} startMs={playback.startMs} />
      </div>
    </section>
  );
}

/** The window's shortcuts leave these keys to a focused button or slider, but here they should still move in time. */
function runShortcut(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!event.currentTarget.contains(target) || target.matches(event.key === " " ? "input, button" : "input")) return;
  const keys = `${event.shiftKey ? "Shift+" : ""}${event.key === " " ? "Space" : event.key}`;
  const action = playbackActions.find((each) => each.keys!.includes(keys));
  if (!action) return;
  event.preventDefault();
  action.run();
}

interface PositionProps {
  source: string;
  lastIndex: number;
  playback: PlaybackState;
}

function Position({ source, lastIndex, playback: { startMs, endMs } }: PositionProps): ReactElement {
  const { index = 0, timeMs = startMs } =
    useFrame(source, (event) => ({ index: event.index, timeMs: steadyTimeMs(event.frame) })) ?? {};
  const length = formatDuration(endMs - startMs, 2);
  return (
    <>
      {endMs > startMs && (
        <span className="timeline-time">
          <b style={{ minWidth: `${length.length - 1}ch` }}>{formatDuration(timeMs - startMs, 2)}</b>
          <span className="timeline-extra soft"> / {length}</span>
        </span>
      )}
      <span className="timeline-frame" style={{ width: `calc(${Math.max(String(lastIndex).length, 3)}ch + 66px)` }}>
        <span className="soft" aria-hidden>
          Frame
        </span>
        <NumberField
          label="Frame"
          live
          value={index}
          min={0}
          max={lastIndex}
          decimals={0}
          onChange={(to) => seek(source, to)}
        />
      </span>
    </>
  );
}
