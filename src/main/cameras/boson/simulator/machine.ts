import { nowMs } from "../../../../core/frame";
import type { SimulationOptions } from "../../../simulation/simulated-device";
import type { CommandName } from "../protocol/commands";
import { FfcState, GainMode } from "../protocol/constants";
import type { Build } from "./build";
import { CoreLogic, type FfcRecord } from "./core-logic";
import { factoryValues } from "./factory-values";
import { FileStore } from "./file-store";
import { Imager } from "./imager";
import { ParameterStore } from "./parameter-store";
import { SymbolTable } from "./picture/symbol-table";

/** What commands do, where that is more than storing a value. Each takes its request's fields, and returns its reply's. */
export type Handlers = Partial<Record<CommandName, (...request: never[]) => unknown>>;

const STALE_MS = 200;
const Uncertainty = { best: 1, disabled: 5 } as const;

/** The parts of a simulated core that its serial and video ports share. */
export class Machine {
  readonly build: Build;
  readonly store: ParameterStore;
  readonly imager: Imager;
  /** What is in flash besides the settings. */
  readonly flash = { nvffc: new Map<number, FfcRecord & { table: number }>(), badPixels: new Set<number>() };
  readonly files = new FileStore();
  readonly symbols = new SymbolTable();
  logic!: CoreLogic;
  #exposedMs = -Infinity;

  constructor(build: Build, options: SimulationOptions) {
    this.build = build;
    this.store = new ParameterStore(factoryValues(build));
    this.imager = new Imager(build.size, this.store, options);
    this.boot(build.bootMs);
  }

  get booting(): boolean {
    return nowMs() < this.logic.startMs;
  }

  get spotAccuracy(): number {
    return this.store.isOn("radiometryGetTempStableEnable") && this.store.isOn("spotMeterGetEnable")
      ? Uncertainty.best
      : Uncertainty.disabled;
  }

  boot(durationMs: number): void {
    this.store.loadSaved();
    this.files.boot();
    this.symbols.reload();
    this.#exposedMs = -Infinity;
    this.logic = new CoreLogic(
      this.build,
      this.store,
      nowMs() + durationMs,
      this.flash.nvffc.get(this.store.get("bosonGetLensNumber")),
    );
    this.imager.blemishes.marked = new Set(this.flash.badPixels);
    this.imager.blemishes.flatten(undefined);
    this.imager.blemishes.loadLens(true);
    this.imager.refreshTable(false);
    this.imager.refreshTable(true);
  }

  /** For a command that measures, whether or not the video is running. */
  present(): Imager {
    return nowMs() - this.#exposedMs > STALE_MS ? this.expose(nowMs()) : this.imager;
  }

  /** Takes the next image, unless the last one is being held. */
  expose(timeMs: number): Imager {
    const { logic, imager, store } = this;
    logic.advance(timeMs);
    if (imager.hasImage && (logic.ffcStateAt(timeMs) === FfcState.running || store.isOn("sysctrlGetFreezeState")))
      return imager;
    imager.expose(timeMs, logic);
    // Not the frame's time: while the video is behind, commands must not make the scene jump to and fro.
    this.#exposedMs = nowMs();
    logic.noteScene(store.get("bosonGetGainMode") === GainMode.automatic && imager.wantsOtherGain(timeMs));
    return imager;
  }
}
