import { appliedParameters } from "../../../../core/lepton-telemetry/applied-parameters";
import { kelvinOf, type PlanckCurve, signalOf, unitCurve } from "../../../../core/radiometry/planck";
import { CountEncoder, inCameraCorrection } from "../../../simulation/count-encoder";
import type { LeptonModel } from "../models";
import { kelvinPerCountOf, resolutions } from "../protocol/codes";
import { oem, rad } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import type { CameraState } from "./camera-state";
import { StoredSettings } from "./stored-settings";

/** Gives about 30 counts a kelvin at room temperature. */
const UNCALIBRATED_R = 200_000;
const STABILISED_REFERENCE_K = 300;

export function resolutionOf({ settings, lowGain }: CameraState): number {
  if (!settings.isOn(rad.tlinearAutoResolution)) return settings.value(rad.tlinearResolution);
  return lowGain ? resolutions.decikelvin : resolutions.centikelvin;
}

/** From the temperature that each pixel sees to counts. */
export class Response {
  readonly #model: LeptonModel;
  /** Its RBFO constants are the sensor's true ones, whatever the user writes. */
  readonly #factory: StoredSettings;
  readonly #encoders: Record<string, { key: string; encoder: CountEncoder }> = {};

  constructor(model: LeptonModel) {
    this.#model = model;
    this.#factory = new StoredSettings(model);
  }

  /** 14 bits that follow radiance. Without radiometry they follow the radiance less that of the sensor itself. */
  flux(apparentK: Float32Array, state: CameraState, timeMs: number): Uint16Array {
    const { radiometric, planckB } = this.#model;
    const curve = radiometric ? curveOf(this.#factory, state.lowGain) : { ...unitCurve(planckB), r1: UNCALIBRATED_R };
    const counts = this.#encode("flux", curve, apparentK, () => (kelvin) => signalOf(kelvin, curve));
    const stabilised = state.settings.isOn(rad.enable);
    const referenceK = stabilised ? STABILISED_REFERENCE_K : state.sensorK(timeMs);
    const offset =
      stabilised && radiometric ? 0 : Math.round(state.settings.value(oem.ffcTarget) - signalOf(referenceK, curve));
    for (let index = 0; index < counts.length; index++) {
      counts[index] = Math.min(Math.max(counts[index]! + offset, 0), MAX_14_BIT);
    }
    return counts;
  }

  /** What TLinear and the spot meter give. */
  temperatures(apparentK: Float32Array, state: CameraState): Uint16Array {
    const actual = curveOf(this.#factory, state.lowGain);
    const believed = curveOf(state.settings, state.lowGain);
    const scene = state.settings.get(rad.sceneParams);
    const kelvinPerCount = kelvinPerCountOf(resolutionOf(state));
    return this.#encode("temperatures", [actual, believed, scene, kelvinPerCount], apparentK, () => {
      const correct = inCameraCorrection(appliedParameters((name) => scene[name])!, this.#model.planckB);
      return (kelvin) => correct(kelvinOf(Math.min(signalOf(kelvin, actual), MAX_14_BIT), believed)) / kelvinPerCount;
    });
  }

  #encode(use: string, inputs: unknown, apparentK: Float32Array, make: () => (kelvin: number) => number): Uint16Array {
    const key = JSON.stringify(inputs);
    if (this.#encoders[use]?.key !== key) this.#encoders[use] = { key, encoder: new CountEncoder(make()) };
    const counts = new Uint16Array(apparentK.length);
    this.#encoders[use].encoder.encode(apparentK, counts);
    return counts;
  }
}

function curveOf(settings: StoredSettings, lowGain: boolean): PlanckCurve {
  const { R, B, F, O } = settings.get(lowGain ? rad.rbfoLowGain : rad.rbfo);
  return { r1: R, r2: 1, b: B / 1000, f: F / 1000, o: -O / 1000 };
}
