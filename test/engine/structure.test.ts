import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";

const engine = resolve(import.meta.dirname, "../../src/main/engine");
const files = readdirSync(engine, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join(engine, name));

/** Imports of types and lazy ones count too. */
const importsOf = (file: string) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
    .map(([, path]) => `${resolve(dirname(file), path!)}.ts`)
    .filter((imported) => files.includes(imported));

function circleIn(graph: Map<string, string[]>): string[] | undefined {
  const cleared = new Set<string>();
  const visit = (file: string, way: string[]): string[] | undefined => {
    if (way.includes(file)) return [...way.slice(way.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const next of graph.get(file) ?? []) {
      const circle = visit(next, [...way, file]);
      if (circle) return circle;
    }
    cleared.add(file);
    return undefined;
  };
  return [...graph.keys()].map((file) => visit(file, [])).find(Boolean);
}

const graph = new Map(
  files.map((file) => [relative(engine, file), importsOf(file).map((each) => relative(engine, each))]),
);

test("the engine has no circle of imports", () => {
  expect(circleIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b", "c", "b"]);
  expect([...graph.values()].flat().length).toBeGreaterThan(100);
  expect(circleIn(graph)).toBeUndefined();
});

test("at most three of its files lie outside a subject's folder", () => {
  expect(files.filter((file) => dirname(file) === engine).length).toBeLessThanOrEqual(3);
});

test("a session knows neither its features nor its host, and no feature knows the host", () => {
  const folderOf = (file: string) => file.split(/[\\/]/)[0]!;
  const reachedFrom = (folder: string) =>
    new Set([...graph].filter(([file]) => folderOf(file) === folder).flatMap(([, imported]) => imported.map(folderOf)));
  expect([...reachedFrom("session")].sort()).toEqual(["session", "sources"]);
  expect(reachedFrom("features")).not.toContain("host");
});
