import type { Size } from "../../core/measure/region";
import type { Figure } from "../../core/plots/figure";
import { loadPlotly } from "./load-plotly";
import { type PlotLook, plotlyFigure } from "./plotly-figure";

/** Dark on white in either theme, since pictures go into documents. */
const paper: PlotLook = {
  back: "#ffffff",
  text: "#1b1d21",
  grid: "#e3e4e7",
  axis: "#8a8f98",
  accent: "#1c5bb0",
  standalone: true,
};

/** A picture with its title, legend and axis titles, as a data URL. The figure need not be on the screen. */
export async function figureUrl(figure: Figure, format: "png" | "svg", size: Size): Promise<string> {
  const plotly = await loadPlotly();
  return plotly.toImage(plotlyFigure(figure, paper), { format, ...size, scale: format === "png" ? 2 : 1 });
}

export async function figurePng(figure: Figure): Promise<Blob> {
  const url = await figureUrl(figure, "png", { width: 1000, height: 560 });
  // The content security policy allows no fetch of a data URL.
  const bytes = Uint8Array.from(atob(url.slice(url.indexOf(",") + 1)), (byte) => byte.charCodeAt(0));
  return new Blob([bytes], { type: "image/png" });
}
