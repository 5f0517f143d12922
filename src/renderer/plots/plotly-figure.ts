import type { Data, Layout, LayoutAxis, Shape } from "plotly.js-basic-dist-min";
import { withUnit } from "../../core/measure/channel-format";
import type { Axis, Figure, Guide, Series } from "../../core/plots/figure";

export interface PlotLook {
  back: string;
  text: string;
  grid: string;
  axis: string;
  accent: string;
  /** A picture stands alone, so it has a title, a legend and whole axis titles. */
  standalone: boolean;
}

const screenFont = { family: '"Inter Variable", system-ui, sans-serif', size: 11 };
/** A picture cannot use the page's font, and must be laid out in the one that it gets. */
const pictureFont = { family: "Arial, Helvetica, sans-serif", size: 14 };

/** A line of fewer points shows them, so that a single one can be seen. */
const FEW_POINTS = 3;

/** Plotly reads some HTML in its texts, links included. */
const plain = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const axisId = (axis = 0): string => (axis === 0 ? "y" : `y${axis + 1}`);

export function plotlyFigure(figure: Figure, look: PlotLook): { data: Data[]; layout: Partial<Layout> } {
  const { standalone, text, back } = look;
  const yAxes = figure.y.map((axis, index) => {
    const onRight = {
      overlaying: "y",
      side: "right",
      showgrid: false,
      tickmode: "auto",
      ...(index > 1 && { anchor: "free", autoshift: true }),
    };
    const title = { text: plain(standalone ? withUnit(axis.label, axis.unit) : axis.unit || axis.label), standoff: 6 };
    return [
      axisId(index).replace("y", "yaxis"),
      { ...axisOf(axis, look), title, fixedrange: true, ...(index > 0 && onRight) },
    ];
  });
  const { label, unit, scale } = figure.x;
  const xTitle = standalone
    ? { title: { text: plain(withUnit(label, unit)) } }
    : unit && { ticksuffix: ` ${plain(unit)}` };
  const layout: Partial<Layout> = {
    ...(standalone && {
      title: { text: plain(figure.title), x: 0, xref: "paper", font: { size: 16 } },
      // Beside the plot it would cover a second axis.
      legend: { orientation: "h", x: 0, y: 0, yref: "container", yanchor: "bottom" },
    }),
    margin: standalone ? { l: 72, r: 32, t: figure.title ? 52 : 12, b: 56 } : { l: 54, r: 14, t: 8, b: 22 },
    paper_bgcolor: back,
    plot_bgcolor: back,
    font: { ...(standalone ? pictureFont : screenFont), color: text },
    showlegend: standalone,
    hovermode: "x",
    hoverdistance: -1,
    hoverlabel: { namelength: 40, bgcolor: back, bordercolor: look.axis, font: { size: 11, color: text } },
    xaxis: {
      ...axisOf(figure.x, look),
      ...xTitle,
      ...(scale === "time" && !standalone && { tickformatstops: timeFormats }),
      ...{ showspikes: true, spikemode: "across", spikethickness: -1, spikedash: "solid", spikecolor: look.axis },
    },
    ...Object.fromEntries(yAxes),
    shapes: (figure.guides ?? []).map((guide) => shapeOf(guide, look)),
  };
  return { data: figure.series.map((series) => traceOf(series, look)), layout };
}

/** One line of text, where Plotly's own take two. */
const timeFormats: NonNullable<LayoutAxis["tickformatstops"]> = [
  { dtickrange: [null, 999], value: "%H:%M:%S.%L" },
  { dtickrange: [999, 59_999], value: "%H:%M:%S" },
  { dtickrange: [59_999, 10_799_999], value: "%H:%M" },
  { dtickrange: [10_799_999, null], value: "%b %-d %H:%M" },
];

function axisOf({ scale = "linear", span, decimals = 2 }: Axis, look: PlotLook): Partial<LayoutAxis> {
  return {
    type: scale === "time" ? "date" : scale,
    ...(span ? { range: span.map((end) => (scale === "log" ? Math.log10(end) : end)) } : { autorange: true }),
    hoverformat: scale === "time" ? "%b %-d %H:%M:%S.%L" : `.${decimals}f`,
    exponentformat: "none",
    ...(scale === "log" && { dtick: 1 }),
    gridcolor: look.grid,
    linecolor: look.axis,
    tickcolor: look.axis,
    ticks: "outside",
    ticklen: 3,
    zeroline: false,
    automargin: true,
  };
}

function traceOf({ name, colour, x, y, style = "line", axis }: Series, { accent }: PlotLook): Data {
  const color = colour ?? accent;
  return {
    type: "scatter",
    name: plain(name),
    x: Array.from(x),
    y: Array.from(y),
    yaxis: axisId(axis),
    mode: style === "points" ? "markers" : x.length < FEW_POINTS ? "lines+markers" : "lines",
    marker: { color, size: 6 },
    opacity: style === "faint" ? 0.6 : 1,
    line: {
      color,
      width: style === "line" ? 1.5 : 1,
      dash: style === "dashed" ? "dash" : "solid",
      shape: style === "bars" ? "hvh" : "linear",
    },
    ...(style === "bars" && { fill: "tozeroy" }),
  };
}

function shapeOf({ on, at, colour }: Guide, { text }: PlotLook): Partial<Shape> {
  const line = { color: colour ?? text, width: 1, dash: on === "x" ? "solid" : "dash" } as const;
  if (on === "x") return { type: "line", line, x0: at, x1: at, yref: "paper", y0: 0, y1: 1 };
  return { type: "line", line, xref: "paper", x0: 0, x1: 1, yref: axisId(on) as "y", y0: at, y1: at };
}
