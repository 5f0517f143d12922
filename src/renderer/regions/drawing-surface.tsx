import { type PointerEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { limits } from "../../core/limits";
import { nearestPixel, shapeAround, shapeBetween, squaredUp } from "../../core/measure/draw-shape";
import { minVertices, type Point, type Shape, type ShapeKind } from "../../core/measure/region";
import { shapeStrokes } from "../../core/overlay/shape-strokes";
import { drag } from "../ui/drag";
import { useStage, viewports } from "../viewer/store";
import { addRegion } from "./edit-regions";
import { CLICK_SLACK } from "./reshape";
import { strokePath } from "./stroke-path";
import { chooseTool, focusLayer, layerElements } from "./tools";

type Pointing = Pick<PointerEvent, "clientX" | "clientY" | "shiftKey">;

/** A click this near a vertex on the screen is a click on it. */
const VERTEX_REACH = 6;
/** On the screen, of a shape that was placed and not drawn. */
const PLACED_REACH = 40;

const dragHint = "Drag to draw. Shift squares it up. Enter places one in the middle.";
const pathHint = "Click each point. Double-click or Enter ends it. Backspace takes one back.";
const hints: Record<ShapeKind, string> = {
  spot: "Click to place it, with Shift to place more. Enter places one in the middle.",
  line: dragHint,
  box: dragHint,
  ellipse: dragHint,
  polyline: pathHint,
  polygon: pathHint,
};

/** Covers the image while a tool is in hand. */
export function DrawingSurface({ kind }: { kind: ShapeKind }): ReactElement {
  const { source, viewport, pointOf } = useStage();
  const [vertices, setVertices] = useState<Point[]>([]);
  const [draft, setDraft] = useState<Shape>();
  /** False once the tool is put down, which a drag may outlast. */
  const inHand = useRef(true);

  const pixelOf = (event: Pointing, from?: Point): Point => {
    const { toSensor, sensor } = viewports.get(source) ?? viewport;
    const pixel = nearestPixel(toSensor(pointOf(event)), sensor);
    return from && event.shiftKey ? squaredUp(kind, from, pixel) : pixel;
  };
  const placedAt = (pixel: Point): Shape =>
    shapeAround(kind, pixel, Math.ceil(PLACED_REACH / viewport.scale), viewport.sensor);
  const finish = (shape: Shape, keepTool = false): void => {
    addRegion(source, shape);
    if (!keepTool) chooseTool("select");
  };
  const finishPath = (): void => {
    if (kind !== "polyline" && kind !== "polygon") return;
    if (vertices.length >= minVertices[kind]) finish({ kind, points: vertices });
  };
  const showPath = (points: Point[]): void => setDraft(points.length > 0 ? { kind: "polyline", points } : undefined);

  const addVertex = (event: Pointing): void => {
    const { x, y } = pointOf(event);
    const isOn = (vertex: Point | undefined): boolean => {
      if (!vertex) return false;
      const at = viewport.toScreen({ x: vertex.x + 0.5, y: vertex.y + 0.5 });
      return Math.max(Math.abs(at.x - x), Math.abs(at.y - y)) <= Math.max(VERTEX_REACH, viewport.scale / 2);
    };
    const ends = isOn(vertices.at(-1)) || (kind === "polygon" && isOn(vertices[0]));
    if (ends || vertices.length >= limits.vertices) finishPath();
    else setVertices([...vertices, pixelOf(event, vertices.at(-1))]);
  };

  const onPointerDown = (start: PointerEvent): void => {
    if (start.button !== 0) return;
    start.stopPropagation();
    // The surface may be gone before the browser moves the focus to it.
    start.preventDefault();
    focusLayer(source);
    const from = pixelOf(start);
    if (kind === "spot") finish({ kind, ...from }, start.shiftKey);
    else if (kind === "polyline" || kind === "polygon") addVertex(start);
    else {
      drag(start, {
        onMove: (event) => setDraft(shapeBetween(kind, from, pixelOf(event, from))),
        onEnd: (event) => {
          setDraft(undefined);
          if (!inHand.current || event.type === "pointercancel") return;
          const dragged = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_SLACK;
          finish(dragged ? shapeBetween(kind, from, pixelOf(event, from)) : placedAt(from));
        },
      });
    }
  };

  useEffect(() => {
    inHand.current = true;
    return () => {
      inHand.current = false;
    };
  }, []);

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.target !== layerElements.get(source)) return;
      const middle = { x: viewport.screen.width / 2, y: viewport.screen.height / 2 };
      if (event.key === "Enter" && vertices.length > 0) finishPath();
      else if (event.key === "Enter") finish(placedAt(nearestPixel(viewport.toSensor(middle), viewport.sensor)));
      else if (event.key === "Backspace" || event.key === "Delete") {
        setVertices(vertices.slice(0, -1));
        showPath(vertices.slice(0, -1));
      } else return;
      event.preventDefault();
    };
    // Captured, so that it comes before the shortcuts.
    window.addEventListener("keydown", onKeyDown, true);
    return () => window.removeEventListener("keydown", onKeyDown, true);
  });

  const d = draft && strokePath(shapeStrokes(draft, viewport.toScreen));
  return (
    <div
      className="stage-layer drawing-surface"
      onPointerDown={onPointerDown}
      onPointerMove={(event) => vertices.length > 0 && showPath([...vertices, pixelOf(event, vertices.at(-1))])}
    >
      <svg className="stage-layer" aria-hidden="true">
        <path className="region-halo" d={d} />
        <path className="region-line" d={d} />
      </svg>
      <p className="drawing-hint" role="status">
        {draft && "width" in draft ? `${draft.width} × ${draft.height} pixels` : hints[kind]}
      </p>
    </div>
  );
}
