import { UsageError } from "../../core/errors";
import { checkImageSize } from "../../core/limits";
import type { Size } from "../../core/measure/region";

/** The "key=value,flag" list of a camera's address or a capture's layout. */
export class Options {
  readonly #owner: string;
  readonly #values: Map<string, string>;

  /** `owner` names the list in messages: "boson", "vospi". */
  constructor(owner: string, values: Record<string, string>) {
    this.#owner = owner;
    this.#values = new Map(Object.entries(values));
  }

  static parse(owner: string, list: string): Options {
    const entries = list
      .split(",")
      .map((item) => item.trim())
      .filter((item) => item !== "")
      .map((item) => {
        const [key = "", ...value] = item.split("=");
        return [key.trim().toLowerCase(), value.join("=").trim()];
      });
    return new Options(owner, Object.fromEntries(entries));
  }

  /** Refuses any other key, so that a typing error is not silently ignored. */
  allow(...keys: string[]): this {
    const unknown = [...this.#values.keys()].find((key) => !keys.includes(key));
    if (unknown === undefined) return this;
    throw new UsageError(`${this.#owner} has no option "${unknown}". It takes ${keys.join(", ") || "none"}.`);
  }

  /** Everything but those keys. */
  without(...keys: string[]): Record<string, string> {
    return Object.fromEntries([...this.#values].filter(([key]) => !keys.includes(key)));
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  text(key: string): string | undefined {
    const value = this.#values.get(key);
    if (value === "") throw this.invalid(key, "a value");
    return value;
  }

  oneOf<const Allowed extends string>(key: string, allowed: readonly Allowed[]): Allowed | undefined {
    const value = this.text(key)?.toLowerCase();
    if (value === undefined) return undefined;
    const match = allowed.find((candidate) => candidate.toLowerCase() === value);
    if (match === undefined) throw this.invalid(key, allowed.join(" or "));
    return match;
  }

  /** Decimal, or hexadecimal after 0x. */
  number(key: string, min: number, max: number): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const value = Number(text);
    if (!(value >= min && value <= max)) throw this.invalid(key, `a number from ${min} to ${max}`);
    return value;
  }

  size(key: string): Size | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const match = /^([1-9]\d*)x([1-9]\d*)$/i.exec(text);
    if (!match) throw this.invalid(key, "a size such as 160x120");
    const size = { width: Number(match[1]), height: Number(match[2]) };
    checkImageSize(size.width, size.height);
    return size;
  }

  /** For `options.size("size") ?? options.missing("size", "160x120")`. */
  missing(key: string, example: string): never {
    throw new UsageError(`${this.#owner} needs the option ${key}, as in ${key}=${example}.`);
  }

  invalid(key: string, expected: string): UsageError {
    return new UsageError(`The option ${key} of ${this.#owner} takes ${expected}, not "${this.#values.get(key)}".`);
  }
}
