import type { ReactElement } from "react";
import { regionName } from "../../../core/measure/channels";
import { frameWarnings } from "../../../core/measure/frame-warnings";
import type { TemperatureUnit } from "../../../core/units";
import { valueFormat } from "../../../core/value-format";
import { readoutOf } from "../../measure/use-readout";
import { imageOrigin } from "../image-origin";
import type { Report } from "../report";
import { Facts } from "./facts";
import { parameterFacts } from "./parameter-facts";
import { Picture } from "./picture";
import { ReadingsTable } from "./readings-table";

interface ImagePartProps {
  image: Report["sources"][number]["images"][number];
  caption: string | undefined;
  unit: TemperatureUnit;
}

export function ImagePart({ image, caption, unit }: ImagePartProps): ReactElement {
  const { event, workspace, state, number, profilePlot, histogramPlot } = image;
  const { frame, readings } = event;
  const format = valueFormat(readings.unit, unit);
  const readout = readoutOf(event, workspace, state.info.accuracy);
  const uncertainty = Object.values(readout.channels).find((channel) => channel.uncertainty)?.uncertainty;
  const hasPlots = profilePlot !== undefined || histogramPlot !== undefined;
  const facts = parameterFacts(image, unit);
  const warnings = [
    ...(event.validity.doubt ? [event.validity.doubt.message] : []),
    ...frameWarnings(frame, readings.frame),
    ...workspace.regions
      .filter(({ hidden }) => !hidden)
      .flatMap((region) => readout.warnings[region.id]!.map((warning) => `${regionName(region)}: ${warning}`)),
  ];
  return (
    <section>
      <div className="together">
        <figure>
          <h3>
            Image {number}
            {caption && `: ${caption}`}
          </h3>
          <Picture {...{ frame, readings, workspace, format }} hasPlots={hasPlots} />
          <figcaption className="soft">
            {[frame.calibration.kind === "derived" && frame.calibration.label, imageOrigin(image)]
              .filter(Boolean)
              .join(". ")}
          </figcaption>
        </figure>
        {hasPlots && (
          <div className="plots">
            {profilePlot && <img src={profilePlot} alt="Line profile" />}
            {histogramPlot && <img src={histogramPlot} alt="Histogram" />}
          </div>
        )}
      </div>
      <div className="together">
        <ReadingsTable image={image} number={number} readout={readout} format={format} />
        {uncertainty && (
          <p className="soft">
            {uncertainty.cameraK === null
              ? "* Each ± comes from the tolerances below. It lacks the camera's own error, which this source does not state."
              : "Each ± is the root sum of squares of the camera's accuracy and the effects of the tolerances below."}
          </p>
        )}
        {[...new Set(warnings)].map((warning) => (
          <p key={warning} className="warning">
            {warning}
          </p>
        ))}
        {facts.length > 0 && <Facts facts={facts} />}
      </div>
    </section>
  );
}
