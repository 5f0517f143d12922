import type { ReactElement } from "react";
import { boundSign } from "../../core/measure/bound-sign";
import type { Figures } from "../../core/measure/figures";
import { physicalSize } from "../../core/measure/physical-size";
import { isLine, type Shape } from "../../core/measure/region";
import type { Uncertainty } from "../../core/radiometry/uncertainty";
import type { ValueFormat } from "../../core/value-format";
import { usePixelSizeMm } from "../radiometry/use-pixel-size";
import { showPanel } from "../shell/layout-store";
import { plusMinus } from "./reading";

interface RegionFactsProps {
  source: string;
  shape: Shape;
  figures: Figures;
  /** Of its mean. */
  uncertainty: Uncertainty | null | undefined;
  format: ValueFormat;
}

export function RegionFacts({ source, shape, figures, uncertainty, format }: RegionFactsProps): ReactElement {
  const pixelMm = usePixelSizeMm(source);
  const size = pixelMm === null ? undefined : physicalSize(shape, figures.pixels, pixelMm);
  const several = figures.pixels - figures.withoutValue > 1;
  const extreme = (name: "max" | "min"): string => {
    const { x, y } = figures[`${name}At`];
    return `${boundSign(figures, name)}${format.text(figures[name])} at ${x}, ${y}`;
  };
  const share = (kelvin: number | null): string =>
    kelvin === null ? "not stated" : `${plusMinus(kelvin, format)} ${format.symbol}`;
  const facts = {
    Max: several && extreme("max"),
    Min: several && extreme("min"),
    "Standard deviation": several && `${format.difference(figures.std)} ${format.symbol}`,
    Pixels: String(figures.pixels),
    [isLine(shape) ? "Length" : "Area"]: size ? (
      `${size.value < 1000 ? size.value.toPrecision(4) : size.value.toFixed(0)} ${size.unit}`
    ) : (
      <button type="button" className="region-link" onClick={() => showPanel("side", "radiometry")}>
        Give distance and field of view
      </button>
    ),
    "Uncertainty from the camera": uncertainty && share(uncertainty.cameraK),
    "… from emissivity": uncertainty && share(uncertainty.emissivityK),
    "… from reflected temperature": uncertainty && share(uncertainty.reflectedK),
    "… from the sensor's drift": uncertainty?.driftK === undefined ? undefined : share(uncertainty.driftK),
  };
  return (
    <dl className="region-facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt className="soft">{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
