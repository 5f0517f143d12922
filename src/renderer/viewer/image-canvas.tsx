import { type ReactElement, useEffect, useRef } from "react";
import { Painter } from "../../core/image/painter";
import { latestFrame, onFrame } from "../frames/frame-feed";
import { reportScale } from "../image/shown-scale";
import { paintedView, useSharedScale } from "../side-by-side/shared-scale";
import { sourceState } from "../sources/store";
import { useWorkspace, useWorkspaces, workspaceOf } from "../workspace/store";
import { useStage } from "./store";

/** One canvas pixel for each of the sensor's. The browser zooms and turns it. */
export function ImageCanvas(): ReactElement {
  const { source, viewport } = useStage();
  const smooth = useWorkspace(source, ({ view }) => view.smooth);
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const element = canvas.current!;
    const context = element.getContext("2d", { alpha: false })!;
    const painter = new Painter();
    let image: ImageData | undefined;
    const draw = (): void => {
      const event = latestFrame(source);
      if (!event) return;
      const { frame, parameters, tally } = event;
      if (image?.width !== frame.width || image.height !== frame.height) {
        image = new ImageData(frame.width, frame.height);
        element.width = frame.width;
        element.height = frame.height;
      }
      const scale = painter.paint(
        frame,
        { ...workspaceOf(source), view: paintedView(source), parameters },
        image.data,
        tally,
      );
      context.putImageData(image, 0, 0);
      reportScale(source, scale);
    };
    draw();
    const stops = [
      onFrame(source, "shown", draw),
      // A live image takes the new range with its next frame.
      useSharedScale.subscribe(() => sourceState(source)?.status !== "live" && draw()),
      useWorkspaces.subscribe((now, before) => now[source]?.view !== before[source]?.view && draw()),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [source]);

  return (
    <canvas
      ref={canvas}
      className="image-canvas"
      role="img"
      aria-label="Thermal image"
      style={{ transform: `matrix(${viewport.matrix.join()})`, imageRendering: smooth ? "auto" : "pixelated" }}
    />
  );
}
