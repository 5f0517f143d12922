import { type ReactElement, useLayoutEffect, useRef } from "react";
import { type DefectKind, defectKinds } from "../../core/analysis/noise/find-defects";
import type { Frame } from "../../core/frame";
import { regionColours } from "../../core/measure/region-colours";
import { conversionFor } from "../../core/radiometry/conversion";

const { Cyan, Pink, Amber, Green } = regionColours;
const colours: Record<DefectKind, string> = { dead: Cyan, stuck: Pink, noisy: Amber, offset: Green };
/** Marks are this share of the width, since one pixel of a large sensor would vanish in the panel. */
const MARK_SHARE = 1 / 90;

export function DefectMap({ frame }: { frame: Frame }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { width, height, counts, calibration } = frame;
    const { table } = conversionFor(calibration);
    const context = canvas.current!.getContext("2d")!;
    const reach = Math.floor((width * MARK_SHARE) / 2);
    context.clearRect(0, 0, width, height);
    counts.forEach((count, index) => {
      const kind = defectKinds[Math.round(table[count]!) - 1];
      if (!kind) return;
      context.fillStyle = colours[kind];
      context.fillRect((index % width) - reach, Math.floor(index / width) - reach, 2 * reach + 1, 2 * reach + 1);
    });
  }, [frame]);
  return (
    <div className="result-image">
      <canvas ref={canvas} width={frame.width} height={frame.height} role="img" aria-label="Map of the defects" />
      <div className="row hint">
        {defectKinds.map((kind) => (
          <span key={kind}>
            <i className="result-swatch" style={{ background: colours[kind] }} />
            {kind}
          </span>
        ))}
      </div>
    </div>
  );
}
