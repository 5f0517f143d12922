import { nowMs } from "../../../../core/frame";
import { viewOf } from "../../../../core/words";
import type { SimulationOptions } from "../../../simulation/simulated-device";
import { isLarge, whyLacking } from "../models";
import { type Command, operationOf } from "../protocol/command";
import { results } from "../protocol/command-refused";
import { NO_DATA } from "../protocol/command-transport";
import { agc, commandOf, oem, rad, sys } from "../protocol/commands";
import { encodePayload } from "../protocol/payload";
import { CameraState } from "./camera-state";
import { encodeTelemetry } from "./encode-telemetry";
import { liveReadings } from "./live-readings";
import { type Exposure, Pipeline } from "./pipeline";
import { StoredSettings } from "./stored-settings";
import type { Variant } from "./variant";

const BOOT_MS = 900;
const FIRST_SERIAL_NUMBER = 2_400_000;

/** A simulated Lepton module, behind whichever link. */
export class SimulatedCore {
  state: CameraState;
  readonly variant: Variant;
  readonly #pipeline: Pipeline;
  readonly #serialNumber: number;
  /** The one-time memory. */
  #userDefaults?: StoredSettings;
  #poweredDown = false;
  #woken = false;

  constructor(variant: Variant, options: SimulationOptions) {
    this.variant = variant;
    this.#pipeline = new Pipeline(variant.model, options);
    this.#serialNumber = FIRST_SERIAL_NUMBER + (options.seed >>> 0);
    this.state = new CameraState(variant, nowMs());
    if (variant.agcOn) this.state.settings.update(agc.enable, { value: 1 });
  }

  powerCycle(): void {
    this.#woken = false;
    this.#boot();
  }

  /** Works once for each power cycle. */
  wake(): void {
    if (!this.#poweredDown || this.#woken) return;
    this.#woken = true;
    this.#boot();
  }

  get asleep(): boolean {
    return this.#poweredDown || this.state.framesToShutdown(nowMs()) === 0;
  }

  get running(): boolean {
    return !this.asleep && nowMs() >= this.state.bootedAtMs;
  }

  /** Undefined while the camera sends nothing. */
  frame(timeMs: number): { pixels: Uint16Array; telemetry: Uint16Array } | undefined {
    const { state } = this;
    if (!this.running || !state.settings.isOn(oem.outputEnable)) return undefined;
    state.advance(timeMs);
    const exposure = this.#pipeline.expose(state, timeMs);
    const counter = state.countFrame(timeMs);
    return { pixels: exposure.output, telemetry: encodeTelemetry(state, exposure, counter, timeMs) };
  }

  /** `byteLength` is that of the data, in whichever direction it goes. */
  execute(word: number, byteLength: number, data: Uint8Array): { result: number; data: Uint8Array } {
    const { state } = this;
    const { model } = this.variant;
    const answer = (result: number, reply = NO_DATA): { result: number; data: Uint8Array } => ({ result, data: reply });
    const command = commandOf(word);
    const operation = operationOf(word);
    if (!command || !operation || !command.operations.includes(operation) || whyLacking(model, command.models)) {
      return answer(results.unknownCommand);
    }
    state.advance(nowMs());
    if (operation === "run") return answer(this.#run(command));
    if (byteLength !== command.byteLength) return answer(results.dataSize);
    if (operation === "get") return answer(results.ok, this.#get(command));
    if (command === sys.framesToAverage && isLarge(model.size)) return answer(results.unsupported);
    if (!state.settings.accepts(command, data)) return answer(results.range);
    state.settings.store(command, data);
    return answer(results.ok);
  }

  #get(command: Command): Uint8Array {
    const { state } = this;
    const timeMs = nowMs();
    const bytes = Uint8Array.from(state.settings.bytes(command));
    if (command === oem.partNumber) bytes.set(new TextEncoder().encode(this.variant.partNumber));
    if (command === sys.flirSerial) viewOf(bytes).setUint32(0, this.#serialNumber, true);
    if (command === oem.userDefaults) bytes[0] = Number(this.#userDefaults !== undefined);
    const exposure = (): Exposure => this.#pipeline.expose(state, timeMs);
    return encodePayload(command.fields, liveReadings(command, state, timeMs, exposure), bytes);
  }

  #run(command: Command): number {
    const { state } = this;
    if ([sys.runFfc, oem.ffcTarget, rad.runFfc].some((each) => each === command)) state.startFfc(nowMs());
    if (command === oem.reboot) this.#boot();
    if (command === oem.powerDown) this.#poweredDown = true;
    if (command === oem.userDefaults) {
      if (this.#userDefaults) return results.otpWrite;
      this.#userDefaults = new StoredSettings(this.variant.model).copyFrom(state.settings);
    }
    if (command === oem.restoreUserDefaults) {
      if (!this.#userDefaults) return results.otpBlank;
      state.settings.copyFrom(this.#userDefaults);
    }
    return results.ok;
  }

  #boot(): void {
    this.#poweredDown = false;
    this.state = new CameraState(this.variant, nowMs() + BOOT_MS, this.#userDefaults);
  }
}
