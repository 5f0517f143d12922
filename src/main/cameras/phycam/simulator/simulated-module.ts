import { nowMs } from "../../../../core/frame";
import type { Sensor } from "../../../simulation/sensor";
import { LinkError } from "../../../transports/links";
import { filters, triggerModes } from "../protocol/codes";
import { fields, moduleStateFields, sensorStateFields } from "../protocol/fields";
import { DK_PER_KELVIN, MEASURING_RANGE_DK } from "../protocol/models";
import { meterFrame } from "./metering";
import type { RegisterFile } from "./register-file";
import { spatialFilter } from "./spatial-filter";

const MODULE_RESET_MS = 120;
const SENSOR_RESET_MS = 80;
const DEAD_PIXEL_DK = MEASURING_RANGE_DK.min;

const live = moduleStateFields.find(({ name }) => name === "Live")!;
const powered = sensorStateFields.find(({ name }) => name === "Power")!;

/** The camera's processor: it samples when its trigger says so, cleans the image up, and resets. */
export class SimulatedModule {
  readonly file: RegisterFile;
  readonly #sensor: Sensor;
  readonly #triggerPeriodMs: number | undefined;
  #history: Float32Array[] = [];
  #sampledMs = Number.NEGATIVE_INFINITY;
  #silentUntilMs = 0;
  #sensorReadyMs = 0;
  /** While the host captures, its frame clock drives the sampling. */
  streaming = false;

  /** `triggerHz` is the rate of the pulses on CAM_TRIG, if anything drives it. */
  constructor(file: RegisterFile, sensor: Sensor, triggerHz: number | undefined) {
    this.file = file;
    this.#sensor = sensor;
    this.#triggerPeriodMs = triggerHz && 1000 / triggerHz;
  }

  powerOn(): void {
    this.file.restoreDefaults();
    this.#history = [];
    this.#sampledMs = Number.NEGATIVE_INFINITY;
  }

  /** Brings the registers up to the present, before the bus touches them. */
  catchUp(): void {
    const { file } = this;
    if (nowMs() < this.#silentUntilMs) throw new LinkError("refused", "The camera did not answer.");
    if (!this.streaming && nowMs() - this.#sampledMs >= 1000 / file.model.frameRateHz) this.sample(nowMs());
    file.set(fields.sensorReset, Number(nowMs() < this.#sensorReadyMs));
    file.set(powered, file.get(fields.sensorPower));
    file.set(live, file.get(fields.sensorPower) & file.get(fields.sampling));
  }

  write(address: number, word: number): void {
    const { file } = this;
    const wasPowered = file.get(fields.sensorPower);
    file.write(address, word);
    if (file.get(fields.moduleReset)) {
      this.powerOn();
      this.#silentUntilMs = nowMs() + MODULE_RESET_MS;
      this.#sensorReadyMs = this.#silentUntilMs + SENSOR_RESET_MS;
    } else if (file.get(fields.sensorReset) || file.get(fields.sensorPower) > wasPowered) {
      this.#sensorReadyMs = nowMs() + SENSOR_RESET_MS;
    }
  }

  /** The whole sensor in decikelvin, or null where no frame is due. */
  sample(timeMs: number): Uint16Array | null {
    if (!this.#isDue(timeMs)) return null;
    const { file } = this;
    const isFirst = this.#history.length === 0;
    this.#sampledMs = timeMs;
    if (file.get(fields.triggerMode) === triggerModes.software) file.set(fields.sampling, 0);

    const earlier = Math.max(file.get(fields.averaging), file.get(fields.earlyAveraging));
    const history = [this.#sensor.capture(timeMs).slice(), ...this.#history.slice(0, earlier)];
    this.#history = history;
    const mean = history[0]!.map((_, index) => history.reduce((sum, frame) => sum + frame[index]!, 0) / history.length);
    // The camera leaves dead pixels out of every calculation, corrected or not.
    for (const pixel of file.deadPixels) mean[pixel] = (mean[pixel - 1]! + mean[pixel + 1]!) / 2;
    const filter = file.get(fields.earlyMedian) ? filters.median : file.get(fields.filter);
    const image = new Uint16Array(spatialFilter(mean, file.model, filter).map((k) => Math.round(k * DK_PER_KELVIN)));
    if (!file.get(fields.deadPixelCorrection)) for (const pixel of file.deadPixels) image[pixel] = DEAD_PIXEL_DK;
    meterFrame(image, file, isFirst);
    return image;
  }

  #isDue(timeMs: number): boolean {
    const { file } = this;
    if (!file.get(fields.sampling) || !file.get(fields.sensorPower) || timeMs < this.#sensorReadyMs) return false;
    if (file.get(fields.triggerMode) !== triggerModes.hardware) return true;
    const periodMs = this.#triggerPeriodMs;
    return periodMs !== undefined && Math.floor(timeMs / periodMs) > Math.floor(this.#sampledMs / periodMs);
  }
}
