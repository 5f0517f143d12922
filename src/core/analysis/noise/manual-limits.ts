import type { SourceInfo } from "../../source";

/** Here and not with the Boson, since a request names one and every client checks it. */
export const grades = ["industrial", "professional", "consumer"] as const;
export type Grade = (typeof grades)[number];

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

/** Undefined for a model that it does not know. */
export type NoiseLimitsLookup = (camera: CameraCondition) => ManualLimits | undefined;

/** For a manual whose figures are all for high gain. */
export function lowGainExcuse({ lowGain }: CameraCondition): string | undefined {
  return lowGain ? "The manual gives no limit on noise in low gain." : undefined;
}

export function noLimits(model: string | undefined): ManualLimits {
  return { basis: model ? `No limits are known for the ${model}.` : "The data does not name its camera.", limits: {} };
}
