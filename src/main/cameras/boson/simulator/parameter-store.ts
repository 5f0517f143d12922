import { type CommandName, commands } from "../protocol/commands";
import type { FactoryValues } from "./factory-values";

/** The core's settings by their getters: those in force, the power-on ones and the factory's. */
export class ParameterStore {
  readonly #factory: ReadonlyMap<string, number[]>;
  #saved: ReadonlyMap<string, number[]>;
  #current: Map<string, number[]>;

  constructor(factory: FactoryValues) {
    this.#factory = new Map(Object.entries(factory) as [string, number[]][]);
    this.#saved = this.#factory;
    this.#current = new Map(this.#factory);
  }

  all(getter: CommandName, ...request: number[]): number[] {
    return this.#current.get([getter, ...request].join(" ")) ?? commands[getter].reply.map(() => 0);
  }

  get(getter: CommandName, ...request: number[]): number {
    return this.all(getter, ...request)[0]!;
  }

  isOn(getter: CommandName, ...request: number[]): boolean {
    return this.get(getter, ...request) !== 0;
  }

  set(getter: CommandName, values: number[], ...request: number[]): void {
    this.#current.set([getter, ...request].join(" "), values);
  }

  save(): void {
    this.#saved = new Map(this.#current);
  }

  loadSaved(): void {
    this.#current = new Map(this.#saved);
  }

  loadFactory(): void {
    this.#current = new Map(this.#factory);
  }
}
