import type { OpenedSource } from "../sources/opened-source";
import { isCamera } from "../sources/pick-frames";
import type { SourceExport } from "./export-source";

export interface Span {
  first: number;
  /** Infinite for all that there are. */
  count: number;
  /** How many that comes to, where it is known. */
  total: number | undefined;
}

/** Which frames an export takes. */
export function spanOf(source: OpenedSource, { first, count }: Pick<SourceExport, "first" | "count">): Span {
  const wanted = count ?? (first !== undefined || isCamera(source) ? 1 : Number.POSITIVE_INFINITY);
  const total = Math.min(wanted, (source.timeline?.length ?? Number.POSITIVE_INFINITY) - (first ?? 0));
  return { first: first ?? 0, count: wanted, total: Number.isFinite(total) ? total : undefined };
}
