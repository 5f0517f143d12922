import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import type { Frame } from "../../core/frame";
import { hexOf, unpacked } from "../../core/image/colour";
import type { ColourScale } from "../../core/image/colour-scale";
import { Painter } from "../../core/image/painter";
import { valueFormat } from "../../core/value-format";
import { emptyWorkspace } from "../../core/workspace";
import { useActiveId } from "../sources/store";
import { useWorkspace } from "../workspace/store";

const RAMP_STOPS = 24;

/** In the active source's palette, on a range of its own. */
export function ResultImage({ frame }: { frame: Frame }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useWorkspace(useActiveId(), ({ view }) => view.palette);
  const { image, scale } = useMemo(() => {
    const painted = new ImageData(frame.width, frame.height);
    const looks = { ...emptyWorkspace, view: { ...emptyWorkspace.view, palette } };
    return { image: painted, scale: new Painter().paint(frame, looks, painted.data)! };
  }, [frame, palette]);
  useLayoutEffect(() => canvas.current!.getContext("2d")!.putImageData(image, 0, 0), [image]);
  const label = frame.calibration.kind === "derived" ? frame.calibration.label : undefined;
  return (
    <div className="result-image">
      <canvas ref={canvas} width={frame.width} height={frame.height} role="img" aria-label={label} />
      <Ramp scale={scale} />
    </div>
  );
}

function Ramp({ scale }: { scale: ColourScale }): ReactElement {
  const { text } = valueFormat(scale.parts.unit, "K");
  const stops = Array.from(scale.bar(RAMP_STOPS), (colour) => hexOf(unpacked(colour)));
  return (
    <div className="row hint">
      {text(scale.low)}
      <i className="result-ramp" style={{ background: `linear-gradient(to left, ${stops.join()})` }} />
      {text(scale.high)}
    </div>
  );
}
