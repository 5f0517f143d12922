import { RATIO_ONE } from "../../../../core/lepton-telemetry/word-offsets";
import type { LeptonModel } from "../models";
import type { Command } from "../protocol/command";
import { agc, oem, rad, sys, vid } from "../protocol/commands";
import { factoryDefaults } from "../protocol/factory-defaults";
import { decodePayload, encodePayload } from "../protocol/payload";

const SWITCHES: Command[] = [
  ...[agc.enable, agc.policy, agc.heqOutputScale, agc.calcEnable, sys.telemetryEnable, sys.telemetryLocation],
  ...[vid.focusEnable, vid.freeze, oem.outputEnable, oem.thermalShutdownEnable, oem.badPixelReplace],
  ...[oem.temporalFilter, oem.columnNoiseFilter, oem.pixelNoiseFilter],
  ...[rad.enable, rad.tlinearEnable, rad.tlinearResolution, rad.tlinearAutoResolution],
];

const RANGES = new Map<Command, [min: number, max: number]>([
  ...SWITCHES.map((command): [Command, [number, number]] => [command, [0, 1]]),
  [agc.heqDamping, [0, 256]],
  [agc.heqClipLow, [0, 1024]],
  [agc.heqLinearPercent, [0, 100]],
  [sys.framesToAverage, [0, 7]],
  [sys.shutterPosition, [-1, 3]],
  [sys.gainMode, [0, 2]],
  [vid.palette, [0, 8]],
  [vid.lowGainPalette, [0, 8]],
  [oem.vsyncDelay, [-3, 3]],
  [rad.shutterTempMode, [0, 2]],
]);

/** The values that a simulated camera holds in memory, by command. */
export class StoredSettings {
  readonly #model: LeptonModel;
  #payloads = new Map<Command, Uint8Array>();

  constructor(model: LeptonModel) {
    this.#model = model;
    for (const [command, values] of factoryDefaults(model)) this.update(command, values);
  }

  bytes(command: Command): Uint8Array {
    return this.#payloads.get(sharedWith(command)) ?? new Uint8Array(command.byteLength);
  }

  get<Field extends string>(command: Command<Field>): Record<Field, number> {
    return decodePayload(command.fields, this.bytes(command));
  }

  value(command: Command<"value">): number {
    return this.get(command).value;
  }

  isOn(command: Command<"value">): boolean {
    return this.value(command) === 1;
  }

  update<Field extends string>(command: Command<Field>, values: Partial<Record<Field, number>>): void {
    this.store(command, encodePayload(command.fields, values, this.bytes(command)));
  }

  store(command: Command, bytes: Uint8Array): void {
    this.#payloads.set(sharedWith(command), Uint8Array.from(bytes));
  }

  copyFrom(other: StoredSettings): this {
    this.#payloads = new Map(other.#payloads);
    return this;
  }

  accepts(command: Command, bytes: Uint8Array): boolean {
    const within = (value: number | undefined, min: number, max: number): boolean => value! >= min && value! <= max;
    const values = decodePayload(command.fields, bytes);
    const range = RANGES.get(command);
    if (range) return within(values.value, ...range);
    if (sharedWith(command) === oem.outputFormat) return values.value === 3 || values.value === 7;
    if (command === sys.ffcMode) return within(values.mode, 0, 2);
    if (command === rad.sceneParams) {
      const ratios = [values.emissivity, values.airTransmission, values.windowTransmission];
      const room = RATIO_ONE - values.windowTransmission!;
      return ratios.every((ratio) => within(ratio, 82, RATIO_ONE)) && within(values.windowReflection, 0, room);
    }
    if (values.endCol === undefined) return true;
    const margin = command === vid.focusRoi ? 1 : 0;
    const { width, height } = this.#model.size;
    return (
      within(values.startCol, margin, values.endCol) &&
      within(values.startRow, margin, values.endRow!) &&
      values.endCol < width - margin &&
      values.endRow! < height - margin
    );
  }
}

/** Two modules have a command for the one output format. */
function sharedWith(command: Command): Command {
  return command === vid.outputFormat ? oem.outputFormat : command;
}
