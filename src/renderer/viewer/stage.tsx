import {
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
} from "react";
import { fitted, pixelAt, viewport, zoomHolding } from "../../core/image/viewport";
import type { Point, Rectangle, Size } from "../../core/measure/region";
import { Button } from "../ui/button";
import { drag } from "../ui/drag";
import { useSize } from "../ui/use-size";
import { useWorkspace } from "../workspace/store";
import { ImageCanvas } from "./image-canvas";
import { StageContext, setZoom, useCursor, useZooms, viewports, zoomBy } from "./store";

const WHEEL_PIXELS_PER_DOUBLING = 300;

/** With its margin, and wide enough for any factor. */
const FIT_BUTTON = { width: 96, height: 38 };

/** The corner that the Fit button takes while the image is zoomed. */
export function fitButtonBounds({ width, height }: Size): Rectangle {
  return { x: width - FIT_BUTTON.width, y: height - FIT_BUTTON.height, ...FIT_BUTTON };
}

interface StageProps {
  source: string;
  sensor: Size;
  /** Layers over the image. One that handles a pointerdown stops it, or else the image is panned. */
  children: ReactNode;
}

/** The image, with zoom and pan. */
export function Stage({ source, sensor, children }: StageProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const screen = useSize(element);
  const orientation = useWorkspace(source, ({ view }) => view.orientation);
  const zoom = useZooms((zooms) => zooms[source] ?? fitted);
  const stage = useMemo(
    () => ({
      source,
      viewport: viewport(sensor, screen, orientation, zoom),
      pointOf: ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
        const { left, top } = element.current!.getBoundingClientRect();
        return { x: clientX - left, y: clientY - top };
      },
    }),
    [source, sensor, screen, orientation, zoom],
  );
  const { viewport: view, pointOf } = stage;

  useLayoutEffect(() => {
    viewports.set(source, view);
    return () => void viewports.delete(source);
  }, [source, view]);

  useEffect(() => {
    const target = element.current!;
    // React's own wheel listeners are passive, and could not keep a pinch from zooming the whole page.
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      zoomBy(source, 2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), pointOf(event));
    };
    target.addEventListener("wheel", onWheel, { passive: false });
    return () => target.removeEventListener("wheel", onWheel);
  }, [source, pointOf]);

  const pan = (start: PointerEvent): void => {
    if (start.button > 1) return;
    const held = view.toSensor(pointOf(start));
    drag(start, {
      onMove: (event) => setZoom(source, zoomHolding(view, orientation, view.zoom.factor, held, pointOf(event))),
    });
  };

  const zoomed = view.zoom.factor > 1;
  return (
    <div
      ref={element}
      className="stage"
      data-zoomed={zoomed}
      onPointerDown={pan}
      onPointerMove={(event) => useCursor.setState({ source, pixel: pixelAt(view, pointOf(event)) })}
      onPointerLeave={() => useCursor.setState({ pixel: undefined })}
    >
      {screen.width > 0 && (
        <StageContext value={stage}>
          <ImageCanvas />
          {children}
        </StageContext>
      )}
      {zoomed && (
        <Button className="stage-fit" onClick={() => setZoom(source, fitted)}>
          <span className="soft">{view.zoom.factor.toFixed(1)}×</span> Fit
        </Button>
      )}
    </div>
  );
}
