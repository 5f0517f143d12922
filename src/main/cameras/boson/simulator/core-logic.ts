import { FfcMode, FfcState, GainMode, LOW_GAIN_TABLE, SENSOR_RATE_HZ } from "../protocol/constants";
import type { Build } from "./build";
import type { ParameterStore } from "./parameter-store";

const ROOM_TABLE = 2;
const START_K = 305.1;
const WARM_UP = { riseK: 2, timeConstantMs: 900_000 };
const SHUTTER_TRAVEL_MS = 200;
/** Keeps frame times off the edges of the counter's steps, where rounding would repeat or skip a number. */
const COUNTER_PHASE = 0.137;

export interface FfcRecord {
  timeMs: number;
  sensorK: number;
  frame: number;
}

/** One power cycle of the core's state machines: FFC, NUC tables and overtemperature. */
export class CoreLogic {
  readonly startMs: number;
  /** The averager takes its setting only at start-up. */
  readonly averaging: boolean;
  table: number;
  switchedMs: number;
  /** The latest FFC, which may lie ahead. `external` ones take the scene for the shutter. */
  ffc = { warnMs: -Infinity, startMs: -Infinity, endMs: -Infinity, automatic: false, external: false };
  timeMs: number;
  readonly #build: Build;
  readonly #store: ParameterStore;
  /** By whether the gain is low, since each state keeps its own correction. */
  readonly #lastFfc = new Map<boolean, FfcRecord>();
  #sceneWantsLowGain = false;
  #shutDown = false;
  #wish?: { frames: number; sinceMs: number };

  constructor(build: Build, store: ParameterStore, startMs: number, stored?: FfcRecord) {
    this.#build = build;
    this.#store = store;
    this.startMs = this.timeMs = this.switchedMs = startMs;
    this.averaging = store.isOn("gaoGetAveragerState");
    this.table = this.desiredTable;
    const mode = store.get("bosonGetFFCMode");
    const atStart = { timeMs: startMs, sensorK: START_K, frame: 0 };
    if (stored && mode !== FfcMode.automatic) this.#lastFfc.set(this.lowGain, { ...atStart, sensorK: stored.sensorK });
    else if (mode !== FfcMode.external) this.#lastFfc.set(this.lowGain, atStart);
  }

  get lowGain(): boolean {
    return this.table === LOW_GAIN_TABLE;
  }

  get desiredTable(): number {
    const mode = this.#store.get("bosonGetGainMode");
    return mode === GainMode.low || (mode === GainMode.automatic && this.#sceneWantsLowGain)
      ? LOW_GAIN_TABLE
      : ROOM_TABLE;
  }

  get sensorK(): number {
    return START_K - WARM_UP.riseK * Math.expm1((this.startMs - this.timeMs) / WARM_UP.timeConstantMs);
  }

  get lastFfc(): FfcRecord | undefined {
    return this.#lastFfc.get(this.lowGain);
  }

  get ffcDesired(): boolean {
    return this.#store.get("bosonGetFFCMode") !== FfcMode.automatic && this.#ffcDue();
  }

  get switchDesired(): boolean {
    return this.table !== this.desiredTable && !this.#switchesItself();
  }

  get overheated(): boolean {
    return this.#build.processorC > this.#store.get("bosonGetOverTempThreshold");
  }

  get lowPower(): boolean {
    const delayS = this.#store.get("bosonGetOverTempTimerInSec");
    const protects = delayS > 0 && !this.#store.isOn("bosonGetPermitThermalShutdownOverride");
    this.#shutDown ||= this.overheated && protects && this.timeMs - this.startMs >= delayS * 1000;
    return this.#shutDown;
  }

  frameAt(timeMs: number): number {
    const rateHz = SENSOR_RATE_HZ / (this.averaging ? 2 : 1);
    return Math.max(Math.floor(((timeMs - this.startMs) * rateHz) / 1000 + COUNTER_PHASE), 0);
  }

  /** A queued frame asks about a time that has passed. */
  ffcStateAt(timeMs: number): number {
    const { warnMs, startMs, endMs } = this.ffc;
    if (timeMs >= warnMs && timeMs < endMs) return timeMs < startMs ? FfcState.imminent : FfcState.running;
    return this.#lastFfc.size > 0 ? FfcState.complete : FfcState.never;
  }

  advance(timeMs: number): void {
    this.timeMs = Math.max(this.timeMs, timeMs);
    const mode = this.#store.get("bosonGetFFCMode");
    if (this.#switchesItself()) this.switchTable();
    if (mode === FfcMode.automatic && this.timeMs >= this.ffc.endMs && this.#ffcDue()) {
      this.runFfc(true, this.#store.get("bosonGetFFCWarnTimeInSecx10") * 100);
    }
  }

  runFfc(automatic = false, warningMs = 0): void {
    const framesMs = (this.#store.get("gaoGetNumFFCFrames") * (this.averaging ? 2000 : 1000)) / SENSOR_RATE_HZ;
    const startMs = this.timeMs + warningMs;
    const external = this.#store.get("bosonGetFFCMode") === FfcMode.external;
    this.ffc = { warnMs: this.timeMs, startMs, endMs: startMs + SHUTTER_TRAVEL_MS + framesMs, automatic, external };
    this.#lastFfc.set(this.lowGain, { timeMs: startMs, sensorK: this.sensorK, frame: this.frameAt(startMs) });
  }

  switchTable(): void {
    if (this.table === this.desiredTable) return;
    this.table = this.desiredTable;
    this.switchedMs = this.timeMs;
    this.#wish = undefined;
    if (this.#store.get("bosonGetFFCMode") !== FfcMode.external && this.#ffcDue()) this.runFfc();
  }

  /** Once a frame: whether the scene calls for the other gain state. */
  noteScene(wantsOtherGain: boolean): void {
    this.#wish = wantsOtherGain
      ? { frames: (this.#wish?.frames ?? 0) + 1, sinceMs: this.#wish?.sinceMs ?? this.timeMs }
      : undefined;
    const lasting =
      this.#wish !== undefined &&
      this.#wish.frames >= this.#store.get("bosonGetGainSwitchFrameThreshold") &&
      this.timeMs - this.#wish.sinceMs >= this.#store.get("bosonGetGainSwitchHysteresisTime") * 1000;
    this.#sceneWantsLowGain = this.lowGain !== lasting;
  }

  #switchesItself(): boolean {
    const mode = this.#store.get("bosonGetFFCMode");
    const likeTau = mode === FfcMode.external && this.#store.isOn("bosonGetTauExtFfcCompatibilityMode");
    return mode === FfcMode.automatic || likeTau || this.#store.get("bosonGetGainMode") !== GainMode.automatic;
  }

  #ffcDue(): boolean {
    const last = this.lastFfc;
    if (!last) return true;
    const store = this.#store;
    const own = this.lowGain && store.isOn("bosonGetffcHighLowGainThresholdMode");
    const periodMs = store.get(own ? "bosonGetFFCFrameThresholdLowGain" : "bosonGetFFCFrameThreshold") * 1000;
    const warmingUp = this.timeMs - this.startMs < store.get("bosonGetTimeForQuickFFCsInSecs") * 1000;
    const deltaK =
      store.get(own ? "bosonGetFFCTempThresholdLowGain" : "bosonGetFFCTempThreshold") / (warmingUp ? 30 : 10);
    return (
      (periodMs > 0 && this.timeMs - last.timeMs >= periodMs) ||
      (deltaK > 0 && Math.abs(this.sensorK - last.sensorK) >= deltaK)
    );
  }
}
