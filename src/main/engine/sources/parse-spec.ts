import type { SourceAddress, SourceKind } from "../../../api/source-state";
import { families } from "../../cameras/families";
import type { CameraFamily } from "../../cameras/family";

export type ParsedSpec =
  | { kind: "simulated"; model: string; options: string }
  | { kind: "camera"; family: CameraFamily; options: string }
  | { kind: "stream" }
  | { kind: "file"; path: string };

export const STANDARD_INPUT = "-";

/** Whatever has no known prefix is a path. A file whose name has one is reached as "./sim:name". */
export function parseSpec(spec: string): ParsedSpec {
  if (spec === STANDARD_INPUT) return { kind: "stream" };
  const [, prefix = "", rest = ""] = /^([\w-]+):(.*)$/s.exec(spec) ?? [];
  if (prefix.toLowerCase() === "sim") {
    const [model = "", ...options] = rest.split(",");
    return { kind: "simulated", model: model.trim().toLowerCase(), options: options.join(",") };
  }
  const family = families.find(({ id }) => id === prefix.toLowerCase());
  return family ? { kind: "camera", family, options: rest } : { kind: "file", path: spec };
}

export function kindOf({ spec }: SourceAddress): SourceKind {
  return parseSpec(spec).kind;
}

export function sameAddress(one: SourceAddress, other: SourceAddress): boolean {
  return (
    one.spec === other.spec &&
    one.scale === other.scale &&
    one.unit === other.unit &&
    one.layout === other.layout &&
    !one.uncalibrated === !other.uncalibrated
  );
}
