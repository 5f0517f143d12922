import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type LeptonModel, profiles, whyLacking } from "../../src/main/cameras/lepton/models";
import { wordFor } from "../../src/main/cameras/lepton/protocol/command";
import { commands } from "../../src/main/cameras/lepton/protocol/commands";
import { controlOf } from "../../src/main/cameras/lepton/protocol/extension-units";
import { consequenceOfRequest } from "../../src/main/cameras/lepton/settings/hazards";
import { lacksReference, referenceFolder } from "../support/outside-tools";

function referenceRows(): Record<string, string>[] {
  const text = readFileSync(join(referenceFolder, "protocols/lepton-commands.tsv"), "utf8");
  const [header = [], ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines.map((cells) => {
    const row = Object.fromEntries(header.map((column, at) => [column, cells[at] ?? ""]));
    return { ...row, name: `${row.module!.toLowerCase()}.${row.name}` };
  });
}

/** Where our fields have other names than the table's, or spell out its arrays. */
const OWN_FIELD_NAMES = ["sys.gainSwitch", "rad.sceneParams"];

describe.skipIf(lacksReference)("the Lepton command table", () => {
  const rowOf = (name: string) => referenceRows().find((row) => row.name === name)!;

  test("we have exactly the commands that FLIR documents", () => {
    const documented = referenceRows().filter((row) => row.evidence!.includes("IDD"));
    expect(commands.map(({ name }) => name).sort()).toEqual(documented.map(({ name }) => name).sort());
  });

  test.each(commands)("$name has its id, words, length, control and fields", (command) => {
    const row = rowOf(command.name);
    expect([command.id, command.operations.join(), command.byteLength]).toEqual([
      Number(row.command_id),
      row.ops,
      2 * Number(row.length_words),
    ]);
    for (const operation of command.operations)
      expect(wordFor(command, operation)).toBe(Number(row[`${operation}_word`]));
    expect(controlOf(command.id)).toEqual({ unit: Number(row.xu_unit), selector: Number(row.xu_selector) });
    if (command.fields.some(({ type }) => typeof type === "number") || OWN_FIELD_NAMES.includes(command.name)) return;
    expect(command.fields.map(({ name, type }) => `${name}:${type}`).join()).toBe(row.layout!.replace(/enum/g, "i32"));
  });

  test("each command is offered on the models that have it", () => {
    // The table's notes extend these two to 160x120 models, where we offer them as unverified.
    for (const command of commands.filter(({ name }) => !["agc.calcEnable", "agc.heqLinearPercent"].includes(name))) {
      const listed = rowOf(command.name).models!.replace("1.x", "1.5,1.6").toLowerCase();
      for (const model of ["1.5", "1.6", "2.0", "2.5", "3.0", "3.1r", "3.5"]) {
        const offered = !whyLacking(profiles[`lepton-${model}`] as LeptonModel, command.models);
        expect(offered, `${command.name} on ${model}`).toBe(listed.includes("all") || listed.includes(model));
      }
    }
  });

  test("every write or run that is not known to be reversible is guarded", () => {
    const words = referenceRows()
      .filter(({ irreversible }) => irreversible !== "no")
      .flatMap((row) => [row.set_word, row.run_word].filter(Boolean));
    expect(words).toContain("0x485E");
    expect(words.filter((word) => !consequenceOfRequest(Number(word), new Uint8Array(2), false))).toEqual([]);
  });
});
