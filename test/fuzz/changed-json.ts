import fc from "fast-check";

const odd = fc.oneof(
  fc.constantFrom(null, true, "", 0, -1, 0.5, 65_535, 1e9, 1e308, -1e308, [], {}, "__proto__", "constructor", "a\nb"),
  fc.jsonValue({ maxDepth: 2 }),
);

function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])]);
}

/** The value with up to three of its members, at any depth, replaced or left out. */
export function changedJson(original: object) {
  const change = fc.tuple(fc.constantFrom(...pathsIn(original)), fc.option(odd, { nil: undefined }));
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = structuredClone(original);
    for (const [path, value] of changes) {
      const parent = path.slice(0, -1).reduce((outer, key) => outer?.[key as never], copy as object | undefined);
      if (typeof parent === "object" && parent !== null)
        Object.assign(parent, { [path.at(-1)!]: structuredClone(value) });
    }
    return JSON.parse(JSON.stringify(copy));
  });
}
