import { Lock, LockOpen } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import { paletteById } from "../../core/image/palettes";
import { scaleTicks } from "../../core/image/scale-ticks";
import { fixed } from "../../core/value-format";
import { useFrame, useValueFormat } from "../frames/use-frame";
import { IconButton } from "../ui/button";
import { drag } from "../ui/drag";
import { useSize } from "../ui/use-size";
import { updateView, useWorkspace } from "../workspace/store";
import { toggleAutoRange } from "./image-actions";
import { paletteGradient } from "./palette-gradient";
import { type ShownRange, useShownRanges } from "./shown-range";
import "./colour-bar.css";

type Grip = "low" | "high" | "both";

const PIXELS_PER_TICK = 36;
const KEY_STEP = 0.02;

/** Drag an end to move that limit, or the bar to move both. */
export function ColourBar({ source }: { source: string }): ReactElement | null {
  const range = useShownRanges((ranges) => ranges[source]);
  const ownColours = useFrame(source, ({ frame }) => frame.rgb !== undefined);
  if (ownColours) return null;
  return <div className="colour-bar">{range && <Bar source={source} range={range} />}</div>;
}

function Bar({ source, range }: { source: string; range: ShownRange }): ReactElement {
  const track = useRef<HTMLDivElement>(null);
  const { height } = useSize(track);
  const format = useValueFormat(source);
  const { palette, manual } = useWorkspace(source, ({ view }) => ({
    palette: view.palette,
    manual: view.range?.unit === range.unit,
  }));
  const span = range.high - range.low;

  const move = (grip: Grip, by: number): void => {
    const narrowest = 10 ** -format.decimals;
    const low =
      grip === "low" ? Math.min(range.low + by, range.high - narrowest) : range.low + (grip === "both" ? by : 0);
    const high =
      grip === "high" ? Math.max(range.high + by, range.low + narrowest) : range.high + (grip === "both" ? by : 0);
    updateView(source, { range: { low, high, unit: range.unit } });
  };
  const onPointerDown = (grip: Grip) => (start: PointerEvent) => {
    // The bar's scale is what is dragged, so its numbers follow the hand.
    const sign = grip === "both" ? -1 : 1;
    drag(start, { onMove: ({ clientY }) => move(grip, (sign * (start.clientY - clientY) * span) / height) });
  };
  const onKeyDown = (grip: Grip) => (event: KeyboardEvent) => {
    const steps = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 }[event.key];
    if (!steps) return;
    event.preventDefault();
    move(grip, steps * KEY_STEP * span);
  };
  const limit = (grip: "low" | "high", label: string): ReactElement => (
    <div
      className="colour-limit"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={format.toUser(range[grip])}
      aria-valuemin={format.toUser(Math.min(0, range.low))}
      aria-valuemax={format.toUser(range.high + span)}
      aria-valuetext={format.text(range[grip])}
      onPointerDown={onPointerDown(grip)}
      onKeyDown={onKeyDown(grip)}
    >
      {fixed(format.toUser(range[grip]), span < 2 ? format.decimals : Math.min(format.decimals, 1))}
    </div>
  );

  const [low, high] = [format.toUser(range.low), format.toUser(range.high)];
  const ticks = scaleTicks({ low, high }, height / PIXELS_PER_TICK);
  return (
    <>
      <span className="hint">{format.symbol}</span>
      {limit("high", "Top of the colour range")}
      <div ref={track} className="colour-track" onPointerDown={onPointerDown("both")}>
        <div className="colour-ramp" style={{ background: paletteGradient(paletteById(palette), "to top") }} />
        {ticks.values.map((value) => {
          const top = ((high - value) / (high - low)) * height;
          return (
            top > 6 &&
            top < height - 6 && (
              <span key={value} className="colour-tick" style={{ top: Math.round(top) }}>
                {fixed(value, ticks.decimals)}
              </span>
            )
          );
        })}
      </div>
      {limit("low", "Bottom of the colour range")}
      <IconButton
        icon={manual ? Lock : LockOpen}
        label="Fixed range"
        keys={toggleAutoRange.keys?.[0]}
        pressed={manual}
        onClick={() => toggleAutoRange.run()}
      />
    </>
  );
}
