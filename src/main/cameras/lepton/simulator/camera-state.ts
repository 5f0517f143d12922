import { CENTIKELVIN, type FfcState } from "../../../../core/lepton-telemetry/word-offsets";
import { ZERO_CELSIUS_K } from "../../../../core/units";
import { FRAME_RATE_HZ } from "../models";
import { agcPolicies, ffcModes, gainModes, lockouts, shutterTemperatureModes } from "../protocol/codes";
import { agc, oem, rad, sys } from "../protocol/commands";
import { StoredSettings } from "./stored-settings";
import type { Variant } from "./variant";

/** The manuals count in frames of the sensor, which runs at three times the output rate. */
const SENSOR_FRAME_MS = 1000 / (3 * FRAME_RATE_HZ);
const SHUTDOWN_FRAMES = 270;
const FFC_OVERHEAD_FRAMES = 15;
const SHUTTER_RANGE_K = { min: ZERO_CELSIUS_K - 10, max: ZERO_CELSIUS_K + 80 };
const WARM_UP = { riseK: 1, timeConstantMs: 600_000 };

/** All that a simulated camera forgets when it boots. */
export class CameraState {
  readonly variant: Variant;
  readonly settings: StoredSettings;
  readonly bootedAtMs: number;
  lowGain = false;
  ffcState: FfcState;
  ffcDesired: boolean;
  lastFfc?: { uptimeMs: number; sensorK: number };
  /** What the last FFC got wrong by taking its source for another temperature. */
  ffcErrorK = 0;
  /** When an FFC that the camera started by itself ends. It takes no command until then. */
  busyUntilMs = 0;
  #ffcStepAtMs = 0;
  #counted = { uptimeMs: 0, frames: 0 };

  constructor(variant: Variant, bootedAtMs: number, userDefaults?: StoredSettings) {
    this.variant = variant;
    this.bootedAtMs = bootedAtMs;
    this.settings = new StoredSettings(variant.model);
    this.settings.update(agc.policy, { value: agcPolicies.heq });
    this.settings.update(sys.gainSwitch, { fluxHighToLow: 9462, fluxLowToHigh: 6938 });
    if (userDefaults) this.settings.copyFrom(userDefaults);
    this.ffcState = "never run";
    this.ffcDesired = true;
    if (this.#automatic(bootedAtMs)) this.#finishFfc(bootedAtMs);
  }

  uptimeMs(timeMs: number): number {
    return Math.max(Math.floor(timeMs - this.bootedAtMs), 0);
  }

  /** Counts on from the frame before, so that it steps evenly whatever the phase of the link's clock. */
  countFrame(timeMs: number): number {
    const uptimeMs = this.uptimeMs(timeMs);
    const passed = Math.max(Math.round(((uptimeMs - this.#counted.uptimeMs) * FRAME_RATE_HZ) / 1000), 1);
    this.#counted = { uptimeMs, frames: this.#counted.frames + passed };
    return this.#counted.frames;
  }

  sensorK(timeMs: number): number {
    return this.variant.sensorK - WARM_UP.riseK * Math.expm1(-this.uptimeMs(timeMs) / WARM_UP.timeConstantMs);
  }

  housingK(timeMs: number): number {
    return this.sensorK(timeMs) - 1;
  }

  lockout(timeMs: number): number {
    if (this.sensorK(timeMs) > SHUTTER_RANGE_K.max) return lockouts.hot;
    return this.sensorK(timeMs) < SHUTTER_RANGE_K.min ? lockouts.cold : lockouts.none;
  }

  overheating(timeMs: number): boolean {
    return this.lockout(timeMs) === lockouts.hot && this.settings.isOn(oem.thermalShutdownEnable);
  }

  framesToShutdown(timeMs: number): number {
    const spent = this.overheating(timeMs) ? Math.floor(this.uptimeMs(timeMs) / SENSOR_FRAME_MS) : 0;
    return Math.max(SHUTDOWN_FRAMES - spent, 0);
  }

  setGain(low: boolean): void {
    if (low !== this.lowGain) this.ffcDesired = true;
    this.lowGain = low;
  }

  startFfc(timeMs: number): void {
    const external = this.settings.get(sys.ffcMode).mode === ffcModes.external;
    if (!external && this.lockout(timeMs) !== lockouts.none) return;
    const frames = FFC_OVERHEAD_FRAMES + 2 ** this.settings.value(sys.framesToAverage);
    this.ffcState = "running";
    this.#ffcStepAtMs = timeMs + frames * SENSOR_FRAME_MS;
  }

  /** Catches up with the clock and with the settings. */
  advance(timeMs: number): void {
    const gainMode = this.settings.value(sys.gainMode);
    if (gainMode !== gainModes.auto) this.setGain(gainMode === gainModes.low);
    const { period, tempDelta, imminentDelay } = this.settings.get(sys.ffcMode);
    if (this.ffcState === "imminent" && !this.#automatic(timeMs)) this.ffcState = this.lastFfc ? "done" : "never run";
    if (this.ffcState === "imminent" && timeMs >= this.#ffcStepAtMs) {
      this.startFfc(this.#ffcStepAtMs);
      this.busyUntilMs = this.#ffcStepAtMs;
    }
    if (this.ffcState === "running" && timeMs >= this.#ffcStepAtMs) this.#finishFfc(this.#ffcStepAtMs);
    if (this.lastFfc && this.ffcState === "done") {
      const driftK = Math.abs(this.sensorK(timeMs) - this.lastFfc.sensorK);
      this.ffcDesired ||= this.uptimeMs(timeMs) - this.lastFfc.uptimeMs > period || driftK * CENTIKELVIN > tempDelta;
    }
    if (this.ffcDesired && this.#automatic(timeMs) && (this.ffcState === "done" || this.ffcState === "never run")) {
      this.ffcState = "imminent";
      this.#ffcStepAtMs = timeMs + imminentDelay * SENSOR_FRAME_MS;
    }
  }

  #automatic(timeMs: number): boolean {
    return this.settings.get(sys.ffcMode).mode === ffcModes.auto && this.lockout(timeMs) === lockouts.none;
  }

  #finishFfc(timeMs: number): void {
    const sensorK = this.sensorK(timeMs);
    const told = this.settings.value(rad.shutterTempMode) === shutterTemperatureModes.user;
    this.ffcErrorK = told ? this.settings.value(rad.shutterTemp) / CENTIKELVIN - sensorK : 0;
    this.lastFfc = { uptimeMs: this.uptimeMs(timeMs), sensorK };
    this.ffcState = "done";
    this.ffcDesired = false;
  }
}
