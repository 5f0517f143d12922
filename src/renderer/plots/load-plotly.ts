export type Plotly = typeof import("plotly.js-basic-dist-min");

let loading: Promise<Plotly> | undefined;

/** Over a megabyte, so it is fetched when the first plot is shown. */
export function loadPlotly(): Promise<Plotly> {
  loading ??= import("plotly.js-basic-dist-min").then((module) => module.default);
  return loading;
}
