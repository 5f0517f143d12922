import { InputError } from "../errors";
import { fromHex, toHex } from "../hex";
import type { Rectangle } from "../measure/region";
import type { BytesSpec, NumberSpec, RegionSpec, Value, ValueSpec } from "./value";

const TRUTH: Record<string, boolean> = {
  on: true,
  true: true,
  yes: true,
  1: true,
  off: false,
  false: false,
  no: false,
  0: false,
};

/**
 * The value in its proper form, from the value itself or from the way a person types it ("ON", "0x1F", "0,0,80,60").
 * A number is rounded to the setting's step. Throws with what `name` takes.
 */
export function checkValue(name: string, spec: ValueSpec, given: unknown): Value {
  const value = coerce(spec, given);
  if (value !== undefined) return value;
  const shown = typeof given === "string" ? `"${given}"` : String(JSON.stringify(given));
  throw new InputError(
    `${name} takes ${describeSpec(spec)}, not ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}.`,
  );
}

export function describeSpec(spec: ValueSpec): string {
  switch (spec.kind) {
    case "number":
      return `${spec.step === 1 && Number.isInteger(spec.min) ? "a whole number" : "a number"} from ${spec.min} to ${spec.max}${spec.unit ? ` ${spec.unit}` : ""}`;
    case "boolean":
      return "on or off";
    case "choice":
      return `one of ${spec.choices.map(({ key }) => key).join(", ")}`;
    case "region":
      return `X,Y,W,H of at least ${spec.minWidth ?? 1}x${spec.minHeight ?? 1} inside ${spec.width}x${spec.height}${spec.margin ? `, keeping ${spec.margin} from each edge` : ""}`;
    case "text":
      return `text of up to ${spec.maxLength} characters`;
    case "colour":
      return "a colour such as #ff8000";
    case "bytes":
      return `${spec.minLength === spec.maxLength ? "" : `${spec.minLength} to `}${spec.maxLength} bytes in hexadecimal`;
  }
}

function coerce(spec: ValueSpec, given: unknown): Value | undefined {
  const word = typeof given === "object" ? "" : String(given).trim().toLowerCase();
  switch (spec.kind) {
    case "number":
      return word === "" ? undefined : onStep(spec, Number(word));
    case "boolean":
      return Object.hasOwn(TRUTH, word) ? TRUTH[word] : undefined;
    case "choice":
      return (
        spec.choices.find(({ key }) => key.toLowerCase() === word) ??
        spec.choices.find(({ label }) => label.toLowerCase() === word)
      )?.key;
    case "region":
      return inBounds(spec, given);
    case "text":
      return typeof given === "string" && given.length <= spec.maxLength ? given : undefined;
    case "colour":
      return /^#[0-9a-f]{6}$/.test(word) ? word : undefined;
    case "bytes":
      return typeof given === "string" ? ofLength(spec, given) : undefined;
  }
}

function onStep({ min, max, step }: NumberSpec, value: number): number | undefined {
  if (!(value >= min && value <= max)) return undefined;
  if (step === undefined) return value;
  if (step === 1 && Number.isInteger(min)) return Number.isInteger(value) ? value : undefined;
  // The second rounding removes the dust of binary fractions, such as 0.30000000000000004.
  return Math.min(Number((min + Math.round((value - min) / step) * step).toPrecision(12)), max);
}

function inBounds(spec: RegionSpec, given: unknown): Rectangle | undefined {
  const fields = (given ?? {}) as Partial<Rectangle>;
  const numbers =
    typeof given === "string"
      ? given.split(",").map((part) => Number(part.trim() || Number.NaN))
      : [fields.x, fields.y, fields.width, fields.height];
  if (numbers.length !== 4 || !numbers.every(Number.isInteger)) return undefined;
  const [x, y, width, height] = numbers as [number, number, number, number];
  const { margin = 0 } = spec;
  const fits = x >= margin && y >= margin && x + width <= spec.width - margin && y + height <= spec.height - margin;
  return fits && width >= (spec.minWidth ?? 1) && height >= (spec.minHeight ?? 1) ? { x, y, width, height } : undefined;
}

function ofLength({ minLength, maxLength }: BytesSpec, hex: string): string | undefined {
  try {
    const bytes = fromHex(hex);
    return bytes.length >= minLength && bytes.length <= maxLength ? toHex(bytes) : undefined;
  } catch {
    return undefined;
  }
}
