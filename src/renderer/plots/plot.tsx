import { type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import type { Figure, Span } from "../../core/plots/figure";
import { attempt } from "../engine/attempt";
import { useTheme } from "../preferences/theme";
import { Button } from "../ui/button";
import { useSize } from "../ui/use-size";
import { loadPlotly } from "./load-plotly";
import { type PlotPoint, PlotSurface } from "./plot-surface";
import "./plots.css";

interface PlotProps {
  /** A new one redraws the plot. */
  figure: Figure;
  /** The points under the pointer or the keyboard's cursor, one of each series at most. Empty once it has left. */
  onHover?(points: PlotPoint[]): void;
  /** A click, or Enter. */
  onPick?(x: number): void;
  /** The part of the x axis that the user has zoomed to. Undefined is all of it again. */
  onZoom?(span: Span | undefined): void;
  /** Of the button that undoes the zoom. */
  resetLabel?: string;
}

const KEYS_HELP = "Left and right arrows move along the plot. Plus and minus zoom, and Escape shows all.";

/** Fills its parent, which must be a flex container. Dragging zooms along x. */
export function Plot(props: PlotProps): ReactElement {
  const { figure, resetLabel = "Show all" } = props;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const cursor = useRef(-1);
  const size = useSize(frame);
  const theme = useTheme();
  const [surface, setSurface] = useState<PlotSurface>();
  const [zoom, setZoom] = useState<Span>();
  const zoomTo = useRef((span: Span | undefined): void => {
    setZoom(span);
    latest.current.onZoom?.(span);
  }).current;

  useEffect(() => {
    let made: PlotSurface | undefined;
    let wanted = true;
    void attempt(loadPlotly()).then((plotly) => {
      if (!plotly || !wanted) return;
      made = new PlotSurface(plotly, canvas.current!, {
        onHover: (points) => latest.current.onHover?.(points),
        onPick: (x) => latest.current.onPick?.(x),
        onZoom: zoomTo,
      });
      setSurface(made);
    });
    return () => {
      wanted = false;
      made?.close();
      // The zoom goes with the plot, so whoever exports or reads by it must let go of it too.
      zoomTo(undefined);
    };
  }, [zoomTo]);

  const zoomed = useMemo(() => (zoom ? { ...figure, x: { ...figure.x, span: zoom } } : figure), [figure, zoom]);
  useEffect(() => {
    if (size.width > 0 && size.height > 0) surface?.show(zoomed, size);
  }, [surface, zoomed, size, theme]);

  const moveCursor = (index: number | undefined): void => {
    cursor.current = index ?? -1;
    surface?.label(index === undefined ? undefined : figure.series[0]!.x[index]);
    props.onHover?.(index === undefined ? [] : [{ series: 0, index }]);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const xs = figure.series[0]?.x ?? [];
    if (xs.length === 0 || event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    const last = xs.length - 1;
    const stride = event.shiftKey ? 10 : 1;
    const to = { ArrowLeft: cursor.current - stride, ArrowRight: cursor.current + stride, Home: 0, End: last }[
      event.key
    ];
    const times = { "+": 0.5, "=": 0.5, "-": 2 }[event.key];
    const at = xs[cursor.current];
    if (to !== undefined) moveCursor(Math.min(Math.max(to, 0), last));
    else if (times && (zoom || times < 1)) {
      const [from, until] = zoomed.x.span ?? [xs[0]!, xs[last]!];
      const about = at ?? (from + until) / 2;
      zoomTo([about + (from - about) * times, about + (until - about) * times]);
    } else if (event.key === "Escape" && zoom) zoomTo(undefined);
    else if (event.key === "Enter" && at !== undefined) props.onPick?.(at);
    else if (!times) return;
    event.preventDefault();
  };

  return (
    <div
      ref={frame}
      className="plot"
      role="application"
      aria-roledescription="plot"
      aria-label={figure.title}
      aria-description={KEYS_HELP}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it is operated by the keys above.
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => moveCursor(undefined)}
    >
      <div ref={canvas} className="plot-canvas" />
      {zoom && (
        <Button className="plot-reset" onClick={() => zoomTo(undefined)}>
          {resetLabel}
        </Button>
      )}
    </div>
  );
}
