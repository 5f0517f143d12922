import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/temporary-folder";
import { answersFor } from "./answers";

const RELEASES = join(import.meta.dirname, "../fixtures/releases");
const TOLERANCE = 0.002;

/** Members that `now` has gained are no difference. */
function differences(then: unknown, now: unknown, place: string): string[] {
  const sameShape = Array.isArray(then) ? Array.isArray(now) && now.length === then.length : !Array.isArray(now);
  if (then && now && typeof then === "object" && typeof now === "object" && sameShape) {
    return Object.entries(then).flatMap(([key, value]) => differences(value, now[key], `${place}/${key}`));
  }
  const close = typeof then === "number" && typeof now === "number" && Math.abs(then - now) <= TOLERANCE;
  return close || then === (now ?? null) ? [] : [`${place} was ${JSON.stringify(then)}, is ${JSON.stringify(now)}`];
}

test("the comparison notices a changed figure, a lost member and a shorter list", () => {
  const then = { max: 30, spots: [1, 2], flags: { "--json": true } };
  expect(differences(then, { ...then, added: 1, max: 30.001 }, "")).toEqual([]);
  expect(differences(then, { max: 30.003, spots: [1], flags: {} }, "")).toHaveLength(3);
});

test.for(readdirSync(RELEASES))("what release %s stored still opens, and what it offered works", async (name) => {
  const path = join(RELEASES, name, "answers.json");
  const now = await answersFor(join(RELEASES, name), temporaryFolder());
  if (!existsSync(path)) {
    writeFileSync(path, `${JSON.stringify(now, null, 1)}\n`);
    throw new Error(`Wrote ${path} for this new release. Check it, and commit it.`);
  }
  expect(differences(JSON.parse(readFileSync(path, "utf8")), now, name)).toEqual([]);
});
