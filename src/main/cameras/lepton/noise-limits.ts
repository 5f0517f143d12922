import { type CameraCondition, lowGainExcuse, type ManualLimits } from "../../../core/analysis/noise/manual-limits";

export function leptonNoiseLimits(camera: CameraCondition): ManualLimits | undefined {
  const { model = "" } = camera.info;
  const common = { exclusive: true, noiseExcuse: lowGainExcuse(camera) };
  if (model.startsWith("Lepton")) {
    return { basis: "Lepton datasheet, table 8.", limits: { tvh: 0.05, operability: 0.99, clusters: 0 }, ...common };
  }
  if (model === "Camera 15.100") return { basis: "Camera 15.100 datasheet.", limits: { tvh: 0.05 }, ...common };
  return undefined;
}
