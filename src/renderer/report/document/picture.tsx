import type { ReactElement } from "react";
import type { Frame } from "../../../core/frame";
import type { ColourScale } from "../../../core/image/colour-scale";
import { scaleTicks } from "../../../core/image/scale-ticks";
import { fitted, orientedSize, viewport } from "../../../core/image/viewport";
import type { Readings } from "../../../core/measure/readings";
import { regionOverlay } from "../../../core/overlay/region-overlay";
import { fixed, type ValueFormat } from "../../../core/value-format";
import type { Workspace } from "../../../core/workspace";
import { labelSize } from "../../regions/label-size";
import { strokePath } from "../../regions/stroke-path";
import { paintedUrl, pngUrl } from "../painted-url";

/** In CSS pixels, of which a page's text is about so many wide. */
const PAGE_WIDTH = 680;
const BAR_ROOM = 84;
const TALLEST = { alone: 400, withPlots: 320 };
const MIN_BAR_HEIGHT = 160;
const BAR_ROWS = 512;

interface PictureProps {
  frame: Frame;
  readings: Readings;
  workspace: Workspace;
  format: ValueFormat;
  /** How many pictures share the page's width. */
  across?: number;
  hasPlots?: boolean;
}

/** The image with its regions and its colour bar. All but the pixels are vectors, and print sharply. */
export function Picture({ frame, readings, workspace, format, across = 1, hasPlots }: PictureProps): ReactElement {
  const { regions, view } = workspace;
  const { url, scale } = paintedUrl(frame, workspace);
  const room = { width: PAGE_WIDTH / across, height: hasPlots ? TALLEST.withPlots : TALLEST.alone };
  const turned = orientedSize(frame, view.orientation);
  const factor = Math.min((room.width - BAR_ROOM) / turned.width, room.height / turned.height);
  const screen = { width: turned.width * factor, height: Math.max(turned.height * factor, MIN_BAR_HEIGHT) };
  const place = viewport(frame, screen, view.orientation, fitted);
  const { outlines, markers, labels } = regionOverlay({
    ...view,
    regions,
    readings,
    viewport: place,
    format,
    labelSize,
  });
  return (
    <svg className="picture" viewBox={`0 0 ${room.width} ${screen.height}`} role="img" aria-label="Thermal image">
      <svg {...screen} aria-hidden="true">
        <image
          href={url}
          width={frame.width}
          height={frame.height}
          transform={`matrix(${place.matrix.join()})`}
          style={{ imageRendering: view.smooth ? "auto" : "pixelated" }}
        />
        {outlines.map(({ region, colour, strokes }) => (
          <g key={region.id} fill="none">
            <path className="halo" d={strokePath(strokes)} />
            <path d={strokePath(strokes)} stroke={colour} strokeWidth={1.5} />
          </g>
        ))}
        {markers.map(({ extreme, colour, points }) => (
          <path key={extreme} className="marker" fill={colour} d={strokePath([{ points, closed: true }])} />
        ))}
        {labels.map(({ region, title, reading, colour, leader, x, y, width, height }) => (
          <g key={region ?? title} className="label">
            {leader && <path stroke={colour} d={strokePath([{ points: leader, closed: false }])} />}
            <rect {...{ x, y, width, height }} rx={3} />
            <path stroke={colour} strokeWidth={3} d={`M${x + 1.5} ${y}v${height}`} />
            {/* Fitted, since the reader's font is not the one that the label was measured in. */}
            <text x={x + 8} y={y + 14} textLength={width - 14} lengthAdjust="spacingAndGlyphs">
              {`${title}\u2002`}
              <tspan fontWeight={600}>{reading}</tspan>
            </text>
          </g>
        ))}
      </svg>
      {scale && <Bar scale={scale} format={format} left={screen.width + 10} height={screen.height} />}
    </svg>
  );
}

function Bar({
  scale,
  format,
  left,
  height,
}: {
  scale: ColourScale;
  format: ValueFormat;
  left: number;
  height: number;
}): ReactElement {
  const ramp = new ImageData(1, BAR_ROWS);
  new Uint32Array(ramp.data.buffer).set(scale.bar(BAR_ROWS));
  const [low, high] = [format.toUser(scale.low), format.toUser(scale.high)];
  const [top, length] = [24, height - 30];
  const yOf = (value: number): number => top + ((high - value) / (high - low)) * length;
  const { values, decimals } = scaleTicks({ low, high }, length / 34);
  const inner = values.filter((value) => yOf(value) > top + 14 && yOf(value) < top + length - 14);
  const tick = (value: number, text: string): ReactElement => (
    <g key={value} transform={`translate(16 ${yOf(value).toFixed(1)})`}>
      <path d="M0 0h4" />
      <text x={7} y={4}>
        {text}
      </text>
    </g>
  );
  return (
    <g className="bar" transform={`translate(${left} 0)`}>
      <text y={11}>{(scale.parts.enhanced ? "≈ " : "") + format.symbol}</text>
      <image href={pngUrl(ramp)} y={top} width={16} height={length} preserveAspectRatio="none" />
      <path d={`M0 ${top}h16v${length}h-16z`} />
      {[scale.high, scale.low].map((end) => tick(format.toUser(end), format.number(end)))}
      {inner.map((value) => tick(value, fixed(value, decimals)))}
    </g>
  );
}
