import type { Config, PlotlyHTMLElement } from "plotly.js-basic-dist-min";
import type { Size } from "../../core/measure/region";
import type { Figure, Span } from "../../core/plots/figure";
import type { Plotly } from "./load-plotly";
import { type PlotLook, plotlyFigure } from "./plotly-figure";

/** A point of a figure, by its places in `series` and in that series. */
export interface PlotPoint {
  series: number;
  index: number;
}

export interface SurfaceListeners {
  onHover(points: PlotPoint[]): void;
  onPick(x: number): void;
  onZoom(span: Span | undefined): void;
}

const config: Partial<Config> = {
  displayModeBar: false,
  showTips: false,
  doubleClick: "autosize",
  showAxisRangeEntryBoxes: false,
};

/** Drawing takes no more than a fifth of the time, so that the image keeps its pace on a slow computer. */
const REST_PER_DRAWING = 4;

/** One element that Plotly draws in. It draws the newest figure when it can, and none during a drag. */
export class PlotSurface {
  readonly #plotly: Plotly;
  readonly #element: HTMLElement;
  readonly #listeners: SurfaceListeners;
  readonly #closed = new AbortController();
  #waiting?: { figure: Figure; size: Size };
  #shown?: Figure;
  #resting?: number;
  #drawn: Promise<unknown> = Promise.resolve();
  #dragging = false;

  constructor(plotly: Plotly, element: HTMLElement, listeners: SurfaceListeners) {
    this.#plotly = plotly;
    this.#element = element;
    this.#listeners = listeners;
    const { signal } = this.#closed;
    element.addEventListener("pointerdown", ({ button }) => this.#setDragging(button === 0), { signal });
    for (const end of ["pointerup", "pointercancel"]) {
      // Plotly ends its drag at the mouseup, which follows.
      window.addEventListener(end, () => this.#dragging && setTimeout(() => this.#setDragging(false)), { signal });
    }
  }

  show(figure: Figure, size: Size): void {
    this.#waiting = { figure, size };
    this.#draw();
  }

  /** Shows the labels of the points at that x, as the pointer would. */
  label(x: number | undefined): void {
    if (!this.#shown) return;
    const { Fx } = this.#plotly as unknown as { Fx: Record<"hover" | "unhover", (...given: unknown[]) => void> };
    if (x === undefined) Fx.unhover(this.#element);
    else Fx.hover(this.#element, { xval: this.#xAxis().d2c(x) });
  }

  close(): void {
    this.#closed.abort();
    clearTimeout(this.#resting);
    // Plotly throws if it is purged in the middle of a drawing.
    void this.#drawn.finally(() => this.#plotly.purge(this.#element));
  }

  #setDragging(dragging: boolean): void {
    this.#dragging = dragging;
    this.#draw();
  }

  #draw(): void {
    if (!this.#waiting || this.#dragging || this.#resting !== undefined || this.#closed.signal.aborted) return;
    const { figure, size } = this.#waiting;
    const startMs = performance.now();
    const { data, layout } = plotlyFigure(figure, screenLook(this.#element));
    this.#drawn = this.#plotly.react(this.#element, data, { ...layout, ...size }, config);
    const isFirst = !this.#shown;
    [this.#shown, this.#waiting] = [figure, undefined];
    if (isFirst) this.#listen(this.#element as PlotlyHTMLElement);
    this.#resting = window.setTimeout(
      () => {
        this.#resting = undefined;
        this.#draw();
      },
      // The first drawing is far slower than the rest.
      isFirst ? 0 : (performance.now() - startMs) * REST_PER_DRAWING,
    );
  }

  #listen(plot: PlotlyHTMLElement): void {
    const { onHover, onPick, onZoom } = this.#listeners;
    plot.on("plotly_hover", ({ points }) =>
      onHover(points.map((each) => ({ series: each.curveNumber, index: each.pointIndex }))),
    );
    plot.on("plotly_unhover", () => onHover([]));
    plot.on("plotly_click", ({ points: [point] }) => {
      const x = point && this.#shown?.series[point.curveNumber]?.x[point.pointIndex];
      if (x !== undefined) onPick(x);
    });
    plot.on("plotly_relayout", (changes) => {
      if (changes["xaxis.autorange"]) onZoom(undefined);
      else if (Object.keys(changes).some((key) => key.startsWith("xaxis.range"))) {
        onZoom(plot.layout.xaxis.range!.map(numberOf) as Span);
      }
    });
  }

  #xAxis(): { d2c(x: number): number } {
    return (this.#element as unknown as { _fullLayout: { xaxis: { d2c(x: number): number } } })._fullLayout.xaxis;
  }
}

/** Plotly gives a time as text on the local clock, cut off after its last part that is not zero. */
function numberOf(end: number | string): number {
  if (typeof end === "number") return end;
  const [day, time = "00:00"] = end.split(" ");
  return new Date(`${day}T${time}`).getTime();
}

function screenLook(element: Element): PlotLook {
  const style = getComputedStyle(element);
  const token = (name: string): string => style.getPropertyValue(name).trim();
  const colours = { text: token("--text-soft"), grid: token("--line"), axis: token("--line-strong") };
  return { ...colours, back: token("--panel"), accent: token("--accent"), standalone: false };
}
