import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { type Isotherm, limitsOf } from "../../core/image/isotherm";
import { roundStepAbove } from "../../core/radiometry/derived-image";
import { valueFormat } from "../../core/value-format";
import type { ShownRange } from "../image/shown-scale";
import { useUnit } from "../preferences/store";
import { drag } from "../ui/drag";
import { keySteps } from "../ui/key-steps";
import { useWorkspace } from "../workspace/store";
import { changeIsotherm, removeIsotherm, roundFor, setIsothermLimit } from "./edit-isotherms";
import "./isotherms.css";

interface Placing {
  source: string;
  range: ShownRange;
  heightPx: number;
}

const ends = { above: ["low"], below: ["high"], interval: ["high", "low"] } as const;

/** Beside the colour bar: drag a grip to move that limit, or the line between two to move both. */
export function IsothermGrips(placing: Placing): ReactElement[] {
  return useWorkspace(placing.source, ({ view }) => view.isotherms).flatMap((isotherm, index) =>
    isotherm.shown && isotherm.unit === placing.range.unit ? (
      <Grips key={isotherm.id} {...placing} isotherm={isotherm} name={`Isotherm ${index + 1}`} />
    ) : (
      []
    ),
  );
}

function Grips({
  source,
  range,
  heightPx,
  isotherm,
  name,
}: Placing & { isotherm: Isotherm; name: string }): ReactElement {
  const format = valueFormat(range.unit, useUnit());
  const span = range.high - range.low;
  // A limit beyond the range waits at the bar's end, where it can be fetched back.
  const onBar = (value: number): number => Math.min(Math.max(value, range.low), range.high);
  const topOf = (value: number): number => ((range.high - onBar(value)) / span) * heightPx;
  const dragFrom = (start: PointerEvent, from: number, moveTo: (value: number) => void): void =>
    drag(start, {
      onMove: ({ clientY }) =>
        moveTo(roundFor(format, from + ((start.clientY - clientY) * span) / heightPx, span / heightPx)),
    });
  const dragBoth = (start: PointerEvent): void =>
    dragFrom(start, isotherm.low, (low) =>
      changeIsotherm(source, { ...isotherm, low, high: low + isotherm.high - isotherm.low }),
    );

  const grip = (end: "low" | "high"): ReactElement => {
    const value = isotherm[end];
    const moveTo = (next: number): void => setIsothermLimit(source, isotherm, end, next, format);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === "Delete" || event.key === "Backspace") {
        event.preventDefault();
        removeIsotherm(source, isotherm.id);
      }
      const step = Math.max(roundStepAbove(format.differenceToUser(span / 200)), 10 ** -format.decimals);
      const steps = keySteps(event);
      if (steps) moveTo(format.fromUser(format.toUser(value) + steps * step));
    };
    return (
      <div
        key={end}
        className="isotherm-grip"
        data-end={end}
        data-beyond={value !== onBar(value)}
        style={{ top: topOf(value) }}
        role="slider"
        tabIndex={0}
        aria-label={`${name}, ${end === "low" ? "lower" : "upper"} limit`}
        aria-orientation="vertical"
        aria-valuenow={format.toUser(value)}
        aria-valuemin={format.toUser(Math.min(value, range.low))}
        aria-valuemax={format.toUser(Math.max(value, range.high))}
        aria-valuetext={format.text(value)}
        onPointerDown={(start) => dragFrom(start, onBar(value), moveTo)}
        onKeyDown={onKeyDown}
      >
        <span>{format.text(value)}</span>
      </div>
    );
  };
  const { low, high } = limitsOf(isotherm);
  const movable = isotherm.kind === "interval";
  return (
    <>
      <div
        className="isotherm-span"
        data-movable={movable}
        style={{ top: topOf(high), height: topOf(low) - topOf(high) }}
        onPointerDown={movable ? dragBoth : undefined}
      />
      {ends[isotherm.kind].map(grip)}
    </>
  );
}
