import { X } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import type { CalibrationSummary } from "../../core/calibration/calibration-summary";
import type { TemperatureFit } from "../../core/calibration/fit-temperatures";
import { meanSensorKelvin, sensorKelvinOf } from "../../core/calibration/sensor-drift";
import { fixed, valueFormat } from "../../core/value-format";
import { useFrame } from "../frames/use-frame";
import { useUnit } from "../preferences/store";
import { IconButton } from "../ui/button";
import { Banner } from "../ui/messages";
import { Segmented } from "../ui/segmented";
import { editCalibration, removeReading } from "./change-calibration";

const models = [
  { value: "planck", label: "Planck curve" },
  { value: "linear", label: "Gain and offset" },
] as const;

/** The readings, how far the fit misses each, and its constants. */
export function FitResult({ source, calibration }: { source: string; calibration: CalibrationSummary }): ReactElement {
  const { signal, readings, model, fit, warnings } = calibration;
  const unit = useUnit();
  const [absolute, difference] = [valueFormat("K", unit), valueFormat("deltaK", unit)];
  const nowK = useFrame(source, ({ frame }) => sensorKelvinOf(frame));
  const thenK = meanSensorKelvin(readings);
  const residualsK = typeof fit === "string" ? [] : fit.residualsK;
  const facts = [
    ...(typeof fit === "string" ? [] : constantsOf(fit, signal.applied !== null)),
    ...(thenK === undefined ? [] : [["Sensor at the readings", absolute.text(thenK)]]),
    ...(nowK === undefined ? [] : [["Sensor now", absolute.text(nowK)]]),
    ...(typeof fit === "string" || thenK === undefined
      ? []
      : [["Sensor's drift", driftText(fit, signal.applied !== null)]]),
  ];
  return (
    <>
      <table className="table blackbody-readings" aria-label="Blackbody readings">
        <thead>
          <tr>
            <th scope="col">Blackbody</th>
            <th scope="col" className="number">
              {signal.applied ? "Camera" : "Counts"}
            </th>
            <th scope="col" className="number">
              Residual
            </th>
            <th scope="col">
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {readings.map(({ timeMs, kelvin, level }, index) => (
            <tr key={index}>
              <th scope="row">{absolute.text(kelvin)}</th>
              <td className="number">{signal.applied ? absolute.text(level) : fixed(level, 1)}</td>
              <td className="number">{residualsK[index] === undefined ? "–" : difference.text(residualsK[index])}</td>
              <td>
                <IconButton
                  icon={X}
                  label={`Remove the reading at ${absolute.text(kelvin)}`}
                  onClick={() => removeReading(source, index, { timeMs, kelvin, level }, absolute.text(kelvin))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {!signal.applied && (
        <div className="row">
          <Segmented
            label="Fit"
            value={model}
            options={models}
            onChange={(next) => editCalibration(source, { kind: "model", model: next })}
          />
        </div>
      )}
      {typeof fit === "string" && <Banner level="info">{fit}</Banner>}
      {residualsK.length === 2 && <p className="hint">Any fit passes through two readings. A third shows its error.</p>}
      {warnings.map((warning) => (
        <Banner key={warning} level="warning">
          {warning}
        </Banner>
      ))}
      <dl className="facts">
        {facts.map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

function driftText({ drift }: TemperatureFit, ofTemperatures: boolean): string {
  if (!drift) return "Not corrected";
  return ofTemperatures ? `${fixed(drift.levelPerK, 2)} K/K` : `${fixed(drift.levelPerK, 1)} counts/K`;
}

function constantsOf(fit: TemperatureFit, ofTemperatures: boolean): string[][] {
  if (fit.model === "linear") {
    return [
      ["Gain", ofTemperatures ? fixed(fit.gain, 5) : `${fit.gain.toPrecision(5)} K/count`],
      ["Offset", `${fixed(fit.offsetK, 3)} K`],
    ];
  }
  const { r1, b, f, o } = fit.curve;
  return [
    ["R", fixed(r1, 0)],
    ...(fit.fitsB
      ? [
          ["B", `${fixed(b, 1)} K`],
          ["F, assumed", String(f)],
        ]
      : [["Band, assumed", "8 to 14 µm"]]),
    ["O", fixed(-o, 1)],
  ];
}
