import { type ReactElement, useEffect, useRef, useState } from "react";
import { Painter } from "../../core/image/painter";
import type { UserPalette } from "../../core/image/palettes";
import { latestFrame } from "../frames/frame-feed";
import { workspaceOf } from "../workspace/store";

/** The frame that was shown when the editor opened, in the palette as it now is. */
export function PalettePreview({ source, palette }: { source: string; palette: UserPalette }): ReactElement | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [frame] = useState(() => latestFrame(source)?.frame);
  const [painter] = useState(() => new Painter());
  useEffect(() => {
    if (!frame || !canvas.current) return;
    const workspace = workspaceOf(source);
    const view = { ...workspace.view, palette, differencePalette: palette, inverted: false, isotherms: [] };
    const image = new ImageData(frame.width, frame.height);
    painter.paint(frame, { ...workspace, view }, image.data);
    canvas.current.getContext("2d")!.putImageData(image, 0, 0);
  }, [source, palette, frame, painter]);
  if (!frame || frame.rgb) return null;
  return (
    <canvas
      ref={canvas}
      className="palette-preview"
      role="img"
      aria-label="Preview"
      width={frame.width}
      height={frame.height}
    />
  );
}
