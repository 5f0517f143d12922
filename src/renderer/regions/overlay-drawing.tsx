import type { PointerEvent, ReactElement } from "react";
import type { Overlay } from "../../core/overlay/region-overlay";
import { strokePath } from "./stroke-path";

interface OverlayDrawingProps {
  overlay: Overlay;
  /** Their ids. */
  selected: string[];
  onPick(event: PointerEvent, region: string): void;
}

export function OverlayDrawing({ overlay, selected, onPick }: OverlayDrawingProps): ReactElement {
  const { outlines, markers, labels } = overlay;
  return (
    <>
      <svg className="stage-layer" aria-hidden="true">
        {outlines.map(({ region, colour, strokes }) => {
          const d = strokePath(strokes);
          return (
            <g
              key={region.id}
              className="region-outline"
              color={colour}
              data-selected={selected.includes(region.id)}
              data-locked={region.locked}
              data-closed={strokes[0]!.closed}
              onPointerDown={(event) => onPick(event, region.id)}
            >
              <path className="region-halo" d={d} />
              <path className="region-line" d={d} />
              <path className="region-grip" d={d} />
            </g>
          );
        })}
        {selected.length > 1 &&
          outlines
            .filter(({ region }) => selected.includes(region.id))
            .map(({ region, bounds: { x, y, width, height } }) => (
              <rect
                key={region.id}
                className="region-frame"
                x={x - 4}
                y={y - 4}
                width={width + 8}
                height={height + 8}
              />
            ))}
        {labels.map(({ region, title, leader, colour }) => {
          const d = leader && strokePath([{ points: leader, closed: false }]);
          return d && <path key={region ?? title} className="region-leader" color={colour} d={d} />;
        })}
        {markers.map(({ extreme, region, colour, points }) => (
          <path
            key={`${extreme} ${region}`}
            className="region-marker"
            data-extreme={extreme}
            fill={colour}
            d={strokePath([{ points, closed: true }])}
          />
        ))}
      </svg>
      {labels.map(({ region, title, reading, colour, x, y, width, height }) => (
        <div
          key={region ?? title}
          className="region-label"
          data-pickable={region !== undefined}
          style={{ left: x, top: y, width, height, borderColor: colour }}
          onPointerDown={(event) => region && onPick(event, region)}
        >
          <span className="truncate">{title}</span> <b>{reading}</b>
        </div>
      ))}
    </>
  );
}
