import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { settingsReference } from "../../scripts/settings-reference";

const folder = join(import.meta.dirname, "../../docs/settings");

test("the reference pages are current (npm run docs:settings)", async () => {
  const pages = await settingsReference();
  expect(readdirSync(folder).sort()).toEqual([...pages.keys()].sort());
  for (const [name, text] of pages) {
    expect(readFileSync(join(folder, name), "utf8").split(/\r?\n/), name).toEqual(text.split("\n"));
  }
});
