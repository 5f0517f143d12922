export interface Extent {
  firstMs: number;
  lastMs: number;
}

/**
 * The time from which each source's elapsed time counts. Sources that ran at the same time share the earliest of their
 * starts, so that they stay on one clock. One from another time starts at zero, so that two runs can be compared.
 */
export function commonOrigins(extents: (Extent | undefined)[]): (number | undefined)[] {
  const origins = new Map<Extent | undefined, number>();
  const inOrder = extents.filter((extent) => extent !== undefined).sort((one, other) => one.firstMs - other.firstMs);
  let [originMs, endMs] = [0, Number.NEGATIVE_INFINITY];
  for (const extent of inOrder) {
    if (extent.firstMs > endMs) originMs = extent.firstMs;
    endMs = Math.max(endMs, extent.lastMs);
    origins.set(extent, originMs);
  }
  return extents.map((extent) => origins.get(extent));
}
