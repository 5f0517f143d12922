import type { Size } from "../../../../core/measure/region";
import { signalOf } from "../../../../core/radiometry/planck";
import { Sensor } from "../../../simulation/sensor";
import type { SimulationOptions } from "../../../simulation/simulated-device";
import { environmentGetters, environmentParameters } from "../driver/environment";
import { UsbMode } from "../protocol/constants";
import { Blemishes } from "./blemishes";
import type { CoreLogic } from "./core-logic";
import type { ParameterStore } from "./parameter-store";
import { type RegionStatistics, regionStatistics } from "./region-statistics";
import { Response } from "./response";
import { drawPattern, showsPattern } from "./test-patterns";

const NETD_K = 0.04;
const NOISE_GAIN = { lowGain: 2.5, averager: 0.8, unfiltered: 1.6 };
const NEUTRAL_DELTA_NF = 255;
/** Whole-frame statistics are renewed only this often, which keeps a frame cheap. */
const STATISTICS_MS = 250;

/** The 16-bit pipeline, from the detector to flux counts and T-linear counts. */
export class Imager {
  readonly blemishes: Blemishes;
  readonly #size: Size;
  readonly #store: ParameterStore;
  readonly #sensor: Sensor;
  readonly #responses = [new Response(false), new Response(true)];
  readonly #flux: Uint16Array;
  #fluxIsFresh = false;
  #apparentK: Float32Array = new Float32Array();
  #frame = 0;
  /** Of the image that is held, which during an FFC is not the state in force. */
  #lowGain = false;
  #flattenedMs = -Infinity;
  #statistics?: { timeMs: number; lowGain: boolean; figures: RegionStatistics };

  constructor(size: Size, store: ParameterStore, options: SimulationOptions) {
    this.#size = size;
    this.#store = store;
    this.#sensor = new Sensor({ ...size, netdK: NETD_K }, options);
    this.#flux = new Uint16Array(size.width * size.height);
    this.blemishes = new Blemishes(size, store, options.seed);
  }

  get hasImage(): boolean {
    return this.#apparentK.length > 0;
  }

  get response(): Response {
    return this.#responses[Number(this.#lowGain)]!;
  }

  get tLinear(): boolean {
    return this.#store.isOn("radiometryGetTempStableEnable") && this.#store.isOn("TLinearGetControl");
  }

  /** As on a real core, environment factors do nothing until this is called. */
  refreshTable(lowGain: boolean): void {
    this.#responses[Number(lowGain)]!.refresh(
      environmentParameters(environmentGetters.map((getter) => this.#store.get(getter))),
    );
  }

  expose(timeMs: number, logic: CoreLogic): void {
    const store = this.#store;
    const filters = store.isOn("tfGetEnableState") && store.get("tfGetDelta_nf") !== NEUTRAL_DELTA_NF;
    const noiseGain =
      (logic.lowGain ? NOISE_GAIN.lowGain : 1) *
      (logic.averaging ? NOISE_GAIN.averager : 1) *
      (filters ? 1 : NOISE_GAIN.unfiltered);
    const image = this.#sensor.capture(timeMs, noiseGain);
    if (logic.ffc.endMs !== this.#flattenedMs && timeMs >= logic.ffc.endMs) {
      this.#flattenedMs = logic.ffc.endMs;
      this.blemishes.flatten(logic.ffc.external ? image : undefined);
    }
    this.#frame = logic.frameAt(timeMs);
    this.blemishes.apply(image, this.#frame);
    flip(image, this.#size, store.isOn("bosonGetInvertImage"), store.isOn("bosonGetRevertImage"));
    this.#apparentK = image;
    this.#lowGain = logic.lowGain;
    this.#fluxIsFresh = false;
  }

  /** The counts after the corrections. The next image reuses the array. */
  flux(): Uint16Array {
    if (this.#fluxIsFresh) return this.#flux;
    if (showsPattern(this.#store)) drawPattern(this.#flux, this.#size, this.#store, this.#frame, this.blemishes.map);
    else this.response.flux.encode(this.#apparentK, this.#flux);
    this.#fluxIsFresh = true;
    return this.#flux;
  }

  writeUsbCounts(counts: Uint16Array): void {
    const mode = this.#store.get("sysctrlGetUsbVideoIR16Mode");
    if (mode === UsbMode.tLinear && this.tLinear && !showsPattern(this.#store))
      this.response.encodeTLinear(this.#apparentK, counts);
    else counts.set(mode === UsbMode.bits14 ? this.flux().map((count) => count >> 2) : this.flux());
  }

  /** Over the statistics region, with the populations that decide the gain state. */
  statistics(timeMs: number): RegionStatistics {
    const known = this.#statistics;
    if (known?.lowGain === this.#lowGain && Math.abs(timeMs - known.timeMs) < STATISTICS_MS) return known.figures;
    const figures = regionStatistics(
      this.flux(),
      this.#size.width,
      this.#store.all("imageStatsGetROI"),
      ...this.#gainLimits(),
    );
    this.#statistics = { timeMs, lowGain: this.#lowGain, figures };
    return figures;
  }

  forgetStatistics(): void {
    this.#statistics = undefined;
  }

  wantsOtherGain(timeMs: number): boolean {
    const { pixels, below, above } = this.statistics(timeMs);
    const [toLowPercent, , toHighPercent] = this.#store.all(
      this.tLinear ? "bosonGetGainSwitchRadiometricParams" : "bosonGetGainSwitchParams",
    );
    return this.#lowGain ? (100 * below) / pixels >= toHighPercent! : (100 * above) / pixels > toLowPercent!;
  }

  /** At the end of the 16-bit pipeline: T-linear counts where that is on, or if `asTemperatures`. */
  spotMeter(asTemperatures = this.tLinear): RegionStatistics {
    const region = this.#store.all("spotMeterGetRoi");
    const { width } = this.#size;
    if (!asTemperatures || showsPattern(this.#store)) return regionStatistics(this.flux(), width, region);
    const [rowStart, rowStop, ...columns] = region as [number, number, number, number];
    const rows = new Uint16Array((rowStop - rowStart + 1) * width);
    this.response.encodeTLinear(this.#apparentK.subarray(rowStart * width, (rowStop + 1) * width), rows);
    const figures = regionStatistics(rows, width, [0, rowStop - rowStart, ...columns]);
    figures.min.row += rowStart;
    figures.max.row += rowStart;
    return figures;
  }

  #gainLimits(): [low: number, high: number] {
    const { curve } = this.response;
    if (this.tLinear) {
      const [, toLowK, , toHighK] = this.#store.all("bosonGetGainSwitchRadiometricParams");
      return [signalOf(toHighK!, curve), signalOf(toLowK!, curve)];
    }
    const [, intensityPercent, , hysteresisPercent] = this.#store.all("bosonGetGainSwitchParams");
    const highGain = this.#responses[0]!.curve;
    // Both limits are shares of the high-gain range.
    const inThisGain = (share: number): number => ((share * 0xffff + highGain.o) * curve.r1) / highGain.r1 - curve.o;
    return [inThisGain((intensityPercent! * hysteresisPercent!) / 1e4), inThisGain(intensityPercent! / 100)];
  }
}

function flip(image: Float32Array, { width }: Size, horizontal: boolean, vertical: boolean): void {
  // Reversing the whole array flips it both ways.
  if (vertical) image.reverse();
  if (horizontal === vertical) return;
  for (let start = 0; start < image.length; start += width) image.subarray(start, start + width).reverse();
}
