import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { ColourScale } from "../../core/image/colour-scale";

/** Each row has the colour that the image gives to that row's value. */
export function ColourRamp({ scale, heightPx }: { scale: ColourScale; heightPx: number }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const rows = Math.max(Math.round(heightPx * devicePixelRatio), 1);
  useLayoutEffect(() => {
    const image = new ImageData(1, rows);
    new Uint32Array(image.data.buffer).set(scale.bar(rows));
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [scale, rows]);
  return <canvas ref={canvas} className="colour-ramp" role="img" aria-label="Colour bar" width={1} height={rows} />;
}
