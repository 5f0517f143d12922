import { pixelSizeMm } from "../../../core/measure/physical-size";
import { appliedBy } from "../../../core/radiometry/applied-by";
import { airTransmission } from "../../../core/radiometry/atmosphere";
import { isRadiometric } from "../../../core/radiometry/calibration";
import { type Parameters, withOverrides } from "../../../core/radiometry/parameters";
import { responseOf } from "../../../core/radiometry/response";
import { accuracyAt } from "../../../core/radiometry/uncertainty";
import type { TemperatureUnit } from "../../../core/units";
import { valueFormat } from "../../../core/value-format";
import { plusMinus } from "../../measure/reading";
import type { ReportImage } from "../report";
import type { Fact } from "./facts";

export function pixelMmOf({ state, workspace, event: { frame } }: ReportImage): number | null {
  const { calibration } = frame;
  const { parameters, horizontalFovDeg } = workspace;
  const { distanceM } = isRadiometric(calibration) ? withOverrides(calibration.parameters, parameters) : parameters;
  return pixelSizeMm(frame.width, horizontalFovDeg ?? state.info.horizontalFovDeg, distanceM);
}

/** The parameters in force, and what the uncertainties rest on. None for an image that is no temperature. */
export function parameterFacts(image: ReportImage, unit: TemperatureUnit): Fact[] {
  const { calibration, status } = image.event.frame;
  if (!isRadiometric(calibration)) return [];
  const { parameters, tolerances } = image.workspace;
  const inForce = withOverrides(calibration.parameters, parameters);
  const appliers = appliedBy(calibration, parameters);
  const format = valueFormat("K", unit);
  const by = (name: keyof Parameters, text: string): string =>
    appliers[name] === "camera" ? `${text} (in camera)` : text;
  const fraction = (name: Exclude<keyof Parameters, "transmission">, more = ""): string =>
    by(name, inForce[name].toFixed(3) + more);
  const temperature = (name: keyof Parameters & `${string}K`, more = ""): string =>
    by(name, format.text(inForce[name]) + more);
  const computed = inForce.transmission === null;
  const transmission = airTransmission(inForce, responseOf(calibration).atmosphere).toFixed(4);
  const hasWindow = inForce.windowTransmission < 1;
  const mirrors = hasWindow && inForce.windowReflection > 0;
  const accuracy = accuracyAt(image.state.info.accuracy, status.lowGain);
  const pixelMm = pixelMmOf(image);
  return [
    ["Emissivity", fraction("emissivity", ` ±${tolerances.emissivity}`)],
    ["Reflected temperature", temperature("reflectedK", ` ${plusMinus(tolerances.reflectedK, format)}`)],
    ["Distance", `${inForce.distanceM.toFixed(2)} m`],
    ["Relative humidity", computed && `${(100 * inForce.humidity).toFixed(0)} %`],
    ["Air temperature", temperature("airK")],
    ["Air transmission", by("transmission", `${transmission}, ${computed ? "computed" : "given"}`)],
    ["Window transmission", hasWindow ? fraction("windowTransmission") : "No window"],
    ["Window temperature", hasWindow && temperature("windowK")],
    ["Window reflection", mirrors && fraction("windowReflection")],
    ["Mirrored temperature", mirrors && temperature("windowReflectedK")],
    ["Gain", status.lowGain && "Low"],
    [
      "Camera's accuracy",
      accuracy ? `±${accuracy.kelvin} K${accuracy.percent ? ` or ${accuracy.percent} %` : ""}` : "Not stated",
    ],
    ["A pixel sees", pixelMm !== null && `${Number(pixelMm.toPrecision(3))} mm`],
  ];
}
