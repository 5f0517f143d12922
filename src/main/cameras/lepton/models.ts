import type { Size } from "../../../core/measure/region";
import { LONG_WAVE_B, planckBForBand } from "../../../core/radiometry/planck";

export const SMALL: Size = { width: 80, height: 60 };
export const LARGE: Size = { width: 160, height: 120 };
export const sizes = { "80x60": SMALL, "160x120": LARGE } as const;

/** Of new frames, on every model. */
export const FRAME_RATE_HZ = 8.7;

/** What is known of a camera before it has been asked anything. */
export interface LeptonProfile {
  label: string;
  planckB: number;
  shutter: boolean;
  horizontalFovDeg?: number;
  partPrefix?: string;
  size?: Size;
  radiometric?: boolean;
}

export interface LeptonModel extends LeptonProfile {
  size: Size;
  radiometric: boolean;
}

function flir(name: string, partPrefix: string, size: Size, fovDeg: number, ...has: string[]): LeptonModel {
  return {
    label: `Lepton ${name}`,
    partPrefix,
    size,
    horizontalFovDeg: fovDeg,
    shutter: has.includes("shutter"),
    radiometric: has.includes("radiometry"),
    planckB: LONG_WAVE_B,
  };
}

/** By the value of the `model` option. The FS1 comes before the 3.5, whose prefix it shares. */
export const profiles: Record<string, LeptonProfile> = {
  "lepton-1.5": flir("1.5", "500-0643", SMALL, 51),
  "lepton-1.6": flir("1.6", "500-0690", SMALL, 25),
  "lepton-2.0": flir("2.0", "500-0659", SMALL, 51, "shutter"),
  "lepton-2.5": flir("2.5", "500-0763", SMALL, 51, "shutter", "radiometry"),
  "lepton-3.0": flir("3.0", "500-0726", LARGE, 57, "shutter"),
  "lepton-3.1r": flir("3.1R", "500-0758", LARGE, 95, "shutter", "radiometry"),
  "lepton-fs1": flir("FS1", "500-0771-FS1", LARGE, 57, "shutter"),
  "lepton-3.5": flir("3.5", "500-0771", LARGE, 57, "shutter", "radiometry"),
  "lepton-uwfov": flir("UWFOV", "500-1387", LARGE, 160),
  // Its manual contradicts itself on size and radiometry and gives no part number, so the camera is asked.
  "camera-15.100": { label: "Camera 15.100", planckB: planckBForBand(8, 12), shutter: true, horizontalFovDeg: 8.6 },
};

export const unknownProfile: LeptonProfile = { label: "Lepton", planckB: LONG_WAVE_B, shutter: true };

export function profileOfPart(partNumber: string): LeptonProfile | undefined {
  return Object.values(profiles).find(({ partPrefix }) => partPrefix && partNumber.startsWith(partPrefix));
}

export function isLarge(size: Size): boolean {
  return size.width === LARGE.width;
}

/** The sets of models that commands are limited to. */
export type ModelSet = "radiometric" | "small" | "large" | "since-2.5" | "none";

/** Why that model is not in the set, if it is not. */
export function whyLacking(model: LeptonModel, set: ModelSet | undefined): string | undefined {
  const large = isLarge(model.size);
  if (set === "none") return "No Lepton supports it.";
  if (set === "radiometric" && !model.radiometric) return `The ${model.label} is not radiometric.`;
  if (set === "small" && large) return "Only 80x60 models have it.";
  if (set === "large" && !large) return "Only 160x120 models have it.";
  if (set === "since-2.5" && !large && !model.radiometric) return "Only the Lepton 2.5 and later have it.";
  return undefined;
}
