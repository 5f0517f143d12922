import type { Stroke } from "../../core/overlay/shape-outline";

/** As the `d` of an SVG path. */
export function strokePath(strokes: Stroke[]): string {
  return strokes
    .map(
      ({ points, closed }) =>
        `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}${closed ? "Z" : ""}`,
    )
    .join("");
}
