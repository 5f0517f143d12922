import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useRef } from "react";
import { type PaletteDraft, withoutStop, withStopAt, withStopMoved } from "../../core/image/palette-stops";
import { drag } from "../ui/drag";
import { keySteps } from "../ui/key-steps";
import { paletteGradient } from "./palette-gradient";

interface StopStripProps {
  draft: PaletteDraft;
  onChange(draft: PaletteDraft): void;
}

/** The palette with its stops: drag one to move it, or press the strip to add one. */
export function StopStrip({ draft, onChange }: StopStripProps): ReactElement {
  const strip = useRef<HTMLDivElement>(null);
  const byKey = useRef(false);
  const { palette, selected } = draft;
  // A stop that passes its neighbour becomes another element, and the focus goes with it.
  useEffect(() => {
    if (byKey.current) (strip.current!.children[selected] as HTMLElement).focus();
    byKey.current = false;
  });

  const positionOf = ({ clientX }: { clientX: number }): number => {
    const { left, width } = strip.current!.getBoundingClientRect();
    return Math.min(Math.max(Number(((clientX - left) / width).toFixed(3)), 0), 1);
  };
  const hold = (start: PointerEvent, held: PaletteDraft): void => {
    onChange(held);
    drag(start, { onMove: (event) => onChange(withStopMoved(held, positionOf(event))) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps = keySteps(event);
    if (!steps && event.key !== "Delete" && event.key !== "Backspace") return;
    byKey.current = true;
    onChange(steps ? withStopMoved(draft, palette.positions[selected]! + steps / 100) : withoutStop(draft));
  };
  return (
    <div
      ref={strip}
      className="stop-strip"
      style={{ background: paletteGradient(palette) }}
      onPointerDown={(start) => {
        const added = withStopAt(draft, positionOf(start));
        if (added !== draft) hold(start, added);
      }}
    >
      {palette.positions.map((position, index) => (
        <div
          key={index}
          className="palette-stop"
          data-selected={index === selected}
          style={{ left: `${position * 100}%`, background: palette.stops[index] }}
          role="slider"
          tabIndex={0}
          aria-label={`Stop ${index + 1}`}
          aria-valuenow={Number((position * 100).toFixed(1))}
          aria-valuemin={0}
          aria-valuemax={100}
          onFocus={() => index !== selected && onChange({ palette, selected: index })}
          onPointerDown={(start) => hold(start, { palette, selected: index })}
          onKeyDown={onKeyDown}
        />
      ))}
    </div>
  );
}
