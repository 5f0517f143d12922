import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../../src/main/cameras/boson/protocol/commands";
import { byteLengthOf, type Field } from "../../src/main/cameras/boson/protocol/fields";
import { Status } from "../../src/main/cameras/boson/protocol/refusal";
import { benchTop } from "../cameras/boson/bench-top";
import { lacksReference, referenceFolder } from "../support/outside-tools";

function rowsOf(name: string) {
  const [header, ...rows] = readFileSync(join(referenceFolder, "protocols", name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header!.map((column, at) => [column, row[at]!])));
}

/** As the reference writes it: "4", "n" or "11+n". */
function lengthOf(fields: Field[]) {
  const fixed = byteLengthOf(fields);
  return fields.at(-1)?.type === "rest" ? (fixed ? `${fixed}+n` : "n") : String(fixed);
}

const typesOf = (fields: Field[]) =>
  fields.map(({ type, byteLength }) =>
    ["unsigned", "signed", "float"].includes(type) ? `${type[0]!.replace("s", "i")}${byteLength * 8}` : "array",
  );
const referenceTypes = (layout: string) =>
  [...layout.matchAll(/:(enum|[uif])(\d+)(\[)?/g)].map(([, kind, bits, array]) =>
    array ? "array" : `${kind === "enum" ? "i" : kind}${bits}`,
  );

test.skipIf(lacksReference)("our commands have the reference's ids, lengths and field types", () => {
  const ours = Object.values(commands).map(({ name, id, request, reply }) => [
    name,
    [id, lengthOf(request), lengthOf(reply), typesOf(request), typesOf(reply)],
  ]);
  const theirs = rowsOf("boson-commands.tsv").map((row) => [
    row.name,
    [
      Number(row.function_id),
      row.request_bytes,
      row.reply_bytes,
      referenceTypes(row.request!),
      referenceTypes(row.reply!),
    ],
  ]);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));
});

test.skipIf(lacksReference)("every choice that we write is a member of the reference's enumeration", async () => {
  const enums = rowsOf("boson-enums.tsv");
  const layouts = new Map(rowsOf("boson-commands.tsv").map(({ name, request }) => [name, request!]));
  const { controls, set, exchanges } = await benchTop();
  await set({ "analog.needsEncoder": false });
  for (const { id, value, access } of controls.description.settings) {
    if (value.kind !== "choice" || access !== "read-write" || id.startsWith("isotherm.lowGain")) continue;
    for (const { key } of value.choices.toReversed()) await set({ [id]: key });
  }
  let checked = 0;
  for (const { request } of exchanges) {
    const [name, ...fields] = request.split(" ");
    for (const [, field, enumeration] of layouts.get(name)!.matchAll(/(\w+):enum\d+\((\w+)\)/g)) {
      const sent = fields.find((each) => each.startsWith(`${field === "data" ? "value" : field}=`))!.split("=")[1];
      expect(
        enums.filter((row) => row.enum === enumeration).map((row) => row.value),
        request,
      ).toContain(sent);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(500);
  expect(enums.filter((row) => row.enum === "RESULT").map((row) => Number(row.value))).toEqual(
    expect.arrayContaining(Object.values(Status)),
  );
});
