import type { Rectangle } from "../measure/region";

/** A setting's value, in engineering units. A choice is its key, and bytes are hexadecimal text. */
export type Value = number | boolean | string | Rectangle;

export interface NumberSpec {
  kind: "number";
  min: number;
  max: number;
  /** The resolution on the wire, counted from `min`. Absent for a float. */
  step?: number;
  /** Shown as it is. Give temperatures in "°C" and differences in "K". */
  unit?: string;
}

export interface Choice {
  /** Stable, lower case and typeable: it appears in profiles and on the command line. */
  key: string;
  label: string;
}

export interface RegionSpec {
  kind: "region";
  /** Of the array that the region must fit in. */
  width: number;
  height: number;
  minWidth?: number;
  minHeight?: number;
  /** Pixels that it must keep from each edge. */
  margin?: number;
}

export interface BytesSpec {
  kind: "bytes";
  minLength: number;
  maxLength: number;
  /** What the user picks a file of. An "image" arrives as RGBA, after its width and height as big-endian u16. */
  content?: "file" | "image" | "palette";
}

export type ValueSpec =
  | NumberSpec
  | { kind: "boolean" }
  | { kind: "choice"; choices: Choice[] }
  | RegionSpec
  | { kind: "text"; maxLength: number }
  | { kind: "colour" }
  | BytesSpec;

export function number(range: Omit<NumberSpec, "kind">): NumberSpec {
  return { kind: "number", ...range };
}

export function integer(min: number, max: number, unit?: string): NumberSpec {
  return { kind: "number", min, max, step: 1, unit };
}

export const onOff: ValueSpec = { kind: "boolean" };

/** Its values are "#rrggbb". */
export const colour: ValueSpec = { kind: "colour" };

/** From labels by key. */
export function choice(labels: Record<string, string>): ValueSpec {
  return { kind: "choice", choices: Object.entries(labels).map(([key, label]) => ({ key, label })) };
}

export function region(bounds: Omit<RegionSpec, "kind">): RegionSpec {
  return { kind: "region", ...bounds };
}

export function text(maxLength = 256): ValueSpec {
  return { kind: "text", maxLength };
}

export function bytes(minLength: number, maxLength: number, content?: BytesSpec["content"]): BytesSpec {
  return { kind: "bytes", minLength, maxLength, content };
}
