import { Lock, LockOpen } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactElement, useLayoutEffect, useRef } from "react";
import type { ColourScale } from "../../core/image/colour-scale";
import { scaleTicks } from "../../core/image/scale-ticks";
import { fixed, valueFormat } from "../../core/value-format";
import { useFrame } from "../frames/use-frame";
import { IsothermGrips } from "../isotherms/isotherm-grips";
import { useUnit } from "../preferences/store";
import { IconButton } from "../ui/button";
import { drag } from "../ui/drag";
import { keySteps } from "../ui/key-steps";
import { useSize } from "../ui/use-size";
import { updateView, useWorkspace } from "../workspace/store";
import { toggleAutoRange } from "./image-actions";
import { lowestOf, withRangeLimit } from "./range-limits";
import { shownRange, useShownScales } from "./shown-scale";
import "./colour-bar.css";

/** Each row has the colour that the image gives to that row's value. */
function ColourRamp({ scale, heightPx }: { scale: ColourScale; heightPx: number }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const rows = Math.max(Math.round(heightPx * devicePixelRatio), 1);
  useLayoutEffect(() => {
    const image = new ImageData(1, rows);
    new Uint32Array(image.data.buffer).set(scale.bar(rows));
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [scale, rows]);
  return <canvas ref={canvas} className="colour-ramp" role="img" aria-label="Colour bar" width={1} height={rows} />;
}

type Grip = "low" | "high" | "both";

const PIXELS_PER_TICK = 36;
const KEY_STEP = 0.02;

/** Drag an end to move that limit, or the bar to move both. */
export function ColourBar({ source }: { source: string }): ReactElement | null {
  const scale = useShownScales((scales) => scales[source]);
  const ownColours = useFrame(source, ({ frame }) => frame.rgb !== undefined);
  if (ownColours) return null;
  return <div className="colour-bar">{scale && <Bar source={source} scale={scale} />}</div>;
}

function Bar({ source, scale }: { source: string; scale: ColourScale }): ReactElement {
  const range = shownRange(scale)!;
  const { signed, enhanced } = scale.parts;
  const track = useRef<HTMLDivElement>(null);
  const { height } = useSize(track);
  const format = valueFormat(range.unit, useUnit());
  const manual = useWorkspace(source, ({ view }) => view.range?.unit === range.unit);
  const span = range.high - range.low;

  const move = (grip: Grip, wanted: number): void => {
    const by = grip === "high" ? wanted : Math.max(wanted, lowestOf(range.unit) - range.low);
    const narrowest = 10 ** -format.decimals;
    if (grip === "both") {
      if (!signed) updateView(source, { range: { ...range, low: range.low + by, high: range.high + by } });
      return;
    }
    const value =
      grip === "low"
        ? Math.min(range.low + by, (signed ? 0 : range.high) - narrowest)
        : Math.max(range.high + by, (signed ? 0 : range.low) + narrowest);
    updateView(source, { range: withRangeLimit(range, grip, value, signed) });
  };
  const onPointerDown = (grip: Grip) => (start: PointerEvent) => {
    // The bar's scale is what is dragged, so its numbers follow the hand.
    const sign = grip === "both" ? -1 : 1;
    drag(start, { onMove: ({ clientY }) => move(grip, (sign * (start.clientY - clientY) * span) / height) });
  };
  const onKeyDown = (grip: Grip) => (event: KeyboardEvent) => {
    const steps = keySteps(event);
    if (steps) move(grip, steps * KEY_STEP * span);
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
      <span
        className="hint"
        title={enhanced ? "Detail enhancement moves the colours at edges off this scale." : undefined}
      >
        {enhanced && "≈ "}
        {format.symbol}
      </span>
      {limit("high", "Top of the colour range")}
      <div ref={track} className="colour-track" data-pinned={signed} onPointerDown={onPointerDown("both")}>
        <ColourRamp scale={scale} heightPx={height} />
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
        <IsothermGrips source={source} range={range} heightPx={height} />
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
