import type { ReactElement } from "react";
import type { SourceStatus } from "../../api/source-state";
import { conversionFor, hasValue } from "../../core/radiometry/conversion";
import { useFrame, useValueFormat } from "../frames/use-frame";
import { sourceName } from "../sources/source-name";
import { useActiveId, useSource } from "../sources/store";
import { each } from "../ui/each";
import { useCursor } from "../viewer/store";
import { statusItems } from "./slots";

const statusWords: Record<SourceStatus, string> = {
  connecting: "Connecting",
  live: "Live",
  ready: "Ready",
  idle: "Idle",
  reconnecting: "Reconnecting",
  ended: "Ended",
  failed: "Failed",
};

export function StatusBar(): ReactElement {
  const source = useActiveId();
  return (
    <footer className="status-bar">
      {source ? <SourceFigures source={source} /> : <span>No source</span>}
      {source && each(statusItems, { source })}
      <span className="grow" />
      <CursorReading />
    </footer>
  );
}

function SourceFigures({ source }: { source: string }): ReactElement | null {
  const state = useSource(source, (whole) => whole);
  const ffc = useFrame(source, ({ frame: { status } }) =>
    status.ffcRunning
      ? "running"
      : status.ffcImminent
        ? "imminent"
        : status.ffcDesired
          ? "desired"
          : status.ffcDone && "done",
  );
  if (!state) return null;
  const { status, counters, framesPerSecond, frameCount, unmeasured } = state;
  return (
    <>
      <span className="status-source row" data-status={status}>
        <i className="status-light" role="img" aria-label={statusWords[status]} title={statusWords[status]} />
        <span className="truncate">{sourceName(state)}</span>
      </span>
      {frameCount === undefined ? (
        <>
          <span className="status-rate">{framesPerSecond.toFixed(1)} fps</span>
          <span className="status-received">{counters.received} received</span>
          <span data-notable={counters.dropped > 0}>{counters.dropped} dropped</span>
        </>
      ) : (
        <span>{frameCount === 1 ? "1 frame" : `${frameCount} frames`}</span>
      )}
      {unmeasured && (
        <span
          data-notable
          title="These frames arrived, and any recording has them, but there was no time to measure them."
        >
          {unmeasured} unmeasured
        </span>
      )}
      {counters.damaged > 0 && <span data-notable>{counters.damaged} damaged</span>}
      {ffc && <span>FFC {ffc}</span>}
    </>
  );
}

function CursorReading(): ReactElement | null {
  const { source, pixel } = useCursor();
  const format = useValueFormat(source);
  const reading = useFrame(source, ({ frame, parameters }) => {
    if (!pixel || pixel.x >= frame.width || pixel.y >= frame.height) return null;
    const count = frame.counts[pixel.y * frame.width + pixel.x]!;
    const conversion = conversionFor(frame.calibration, parameters);
    if (!hasValue(count, conversion)) return { value: null, bound: "" };
    const { table, minValidCount, maxValidCount } = conversion;
    return { value: table[count]!, bound: count < minValidCount ? "≤ " : count > maxValidCount ? "≥ " : "" };
  });
  if (!pixel || !reading) return null;
  return (
    <span className="status-cursor" data-testid="cursor-reading">
      <span>x {pixel.x}</span> <span>y {pixel.y}</span>{" "}
      <b>
        {reading.bound}
        {reading.value === null ? "No value" : format.text(reading.value)}
      </b>
    </span>
  );
}
