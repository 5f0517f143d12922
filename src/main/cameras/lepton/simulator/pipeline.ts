import { ZERO_CELSIUS_K } from "../../../../core/units";
import { gaussianNoise, seededRandom } from "../../../simulation/random";
import { Sensor } from "../../../simulation/sensor";
import type { SimulationOptions } from "../../../simulation/simulated-device";
import type { LeptonModel } from "../models";
import { ffcModes, gainModes, shutterPositions } from "../protocol/codes";
import { agc, oem, rad, sys, vid } from "../protocol/commands";
import type { CameraState } from "./camera-state";
import { forEachIn } from "./region-figures";
import { Response, resolutionOf } from "./response";
import { SimulatedAgc } from "./simulated-agc";

const NETD_K = 0.04;
const NOISE_GAINS = { lowGain: 3, withoutTemporalFilter: 2 };
/** What the column and pixel filters remove. */
const UNFILTERED_PATTERN_K = 0.15;
const DEAD_PIXEL = { x: 23, y: 17 };

/** One frame at each stage. It keeps the state that made it, so that a frozen one is still described truly. */
export interface Exposure {
  flux: Uint16Array;
  /** On a radiometric model with radiometry on. */
  temperatures?: Uint16Array;
  output: Uint16Array;
  agc: boolean;
  tlinear: boolean;
  resolution: number;
}

/** From the scene to the pixels that the camera sends. */
export class Pipeline {
  readonly #model: LeptonModel;
  readonly #sensor: Sensor;
  readonly #response: Response;
  readonly #agc: SimulatedAgc;
  readonly #seed: number;
  #pattern?: Float32Array;
  #last?: Exposure;

  constructor(model: LeptonModel, options: SimulationOptions) {
    this.#model = model;
    this.#sensor = new Sensor({ ...model.size, netdK: NETD_K, planckB: model.planckB }, options);
    this.#response = new Response(model);
    this.#agc = new SimulatedAgc(model);
    this.#seed = options.seed;
  }

  expose(state: CameraState, timeMs: number): Exposure {
    const { settings } = state;
    const { mode, freezeDuringFfc } = settings.get(sys.ffcMode);
    const correcting = state.ffcState === "running";
    if (this.#last && (settings.isOn(vid.freeze) || (correcting && freezeDuringFfc === 1))) return this.#last;
    const closed =
      settings.value(sys.shutterPosition) === shutterPositions.closed || (correcting && mode !== ffcModes.external);
    const apparentK = this.#look(state, timeMs, closed && this.#model.shutter);
    const flux = this.#response.flux(apparentK, state, timeMs);
    const radiometry = this.#model.radiometric && settings.isOn(rad.enable);
    const temperatures = radiometry ? this.#response.temperatures(apparentK, state) : undefined;
    const tlinear = settings.isOn(rad.tlinearEnable);
    const agcOn = settings.isOn(agc.enable);
    const output = agcOn ? this.#agc.apply(flux, settings) : (tlinear && temperatures) || flux;
    this.#last = { flux, temperatures, output, agc: agcOn, tlinear, resolution: resolutionOf(state) };
    if (radiometry && !closed && settings.value(sys.gainMode) === gainModes.auto) this.#chooseGain(apparentK, state);
    return this.#last;
  }

  #look(state: CameraState, timeMs: number, shutterClosed: boolean): Float32Array {
    const { settings } = state;
    const { width } = this.#model.size;
    const noiseGain =
      (state.lowGain ? NOISE_GAINS.lowGain : 1) *
      (settings.isOn(oem.temporalFilter) ? 1 : NOISE_GAINS.withoutTemporalFilter);
    const apparentK = this.#sensor.capture(timeMs, noiseGain);
    if (shutterClosed) apparentK.fill(state.sensorK(timeMs));
    const columns = Number(!settings.isOn(oem.columnNoiseFilter));
    const pixels = Number(!settings.isOn(oem.pixelNoiseFilter));
    if (columns || pixels || state.ffcErrorK) {
      this.#pattern ??= gaussianNoise(apparentK.length, UNFILTERED_PATTERN_K, seededRandom(this.#seed + 1));
      const pattern = this.#pattern;
      for (let index = 0; index < apparentK.length; index++) {
        apparentK[index]! += state.ffcErrorK + columns * pattern[index % width]! + pixels * pattern[index]!;
      }
    }
    if (!settings.isOn(oem.badPixelReplace)) apparentK[DEAD_PIXEL.y * width + DEAD_PIXEL.x] = 0;
    return apparentK;
  }

  #chooseGain(apparentK: Float32Array, state: CameraState): void {
    const rules = state.settings.get(sys.gainSwitch);
    const [toLowK, toHighK] = state.settings.isOn(rad.tlinearEnable)
      ? [rules.kelvinHighToLow, rules.kelvinLowToHigh]
      : [rules.degCHighToLow + ZERO_CELSIUS_K, rules.degCLowToHigh + ZERO_CELSIUS_K];
    let [beyond, all] = [0, 0];
    forEachIn(apparentK, this.#model.size.width, rules, (kelvin) => {
      if (state.lowGain ? kelvin < toHighK : kelvin > toLowK) beyond++;
      all++;
    });
    if ((100 * beyond) / all > (state.lowGain ? rules.pctLowToHigh : rules.pctHighToLow)) state.setGain(!state.lowGain);
  }
}
