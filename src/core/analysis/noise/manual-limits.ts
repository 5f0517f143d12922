import type { SourceInfo } from "../../source";
import { bosonLimits, type Grade } from "./boson-limits";

export type LimitedFigure =
  | "tvh"
  | "th"
  | "tv"
  | "operability"
  | "clusters"
  | "clusters3x3"
  | "central3x3"
  | "clusters5x5"
  | "badLines"
  | "centralBadLines"
  | "adjacentBadLines";

export interface ManualLimits {
  /** Whose limits they are, and under which conditions they hold. */
  basis: string;
  /** Noise in kelvin. Operability is the least that is allowed, and the others the most. */
  limits: Partial<Record<LimitedFigure, number>>;
  /** The manual writes < and >, so that the limit itself fails. */
  exclusive?: boolean;
  /** Why the limits on noise do not apply to the camera as it is set. */
  noiseExcuse?: string;
}

export interface CameraCondition {
  info: Pick<SourceInfo, "model" | "details">;
  /** Otherwise the one in the part number. */
  grade?: Grade;
  lowGain: boolean;
  averager: boolean;
}

export function manualLimits(camera: CameraCondition): ManualLimits {
  const { model = "" } = camera.info;
  const noiseExcuse = camera.lowGain ? "The manual gives no limit on noise in low gain." : undefined;
  if (/^Boson (320|640)$/.test(model)) return bosonLimits(camera);
  if (model.startsWith("Lepton")) {
    const limits = { tvh: 0.05, operability: 0.99, clusters: 0 };
    return { basis: "Lepton datasheet, table 8.", limits, exclusive: true, noiseExcuse };
  }
  if (model === "Camera 15.100") {
    return { basis: "Camera 15.100 datasheet.", limits: { tvh: 0.05 }, exclusive: true, noiseExcuse };
  }
  if (model === "C256") return { basis: "C256 manual, at 25 °C and f/1.0.", limits: { tvh: 0.05 }, noiseExcuse };
  if (model.startsWith("phyCAM")) {
    return { basis: "The manual gives the NETD only at 1 Hz, which is no limit on single frames.", limits: {} };
  }
  return { basis: model ? `No limits are known for the ${model}.` : "The data does not name its camera.", limits: {} };
}
