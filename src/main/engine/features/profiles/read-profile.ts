import { basename } from "node:path";
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { MAX_PROFILE_ENTRIES } from "../../../../api/schemas/profile";
import { InputError } from "../../../../core/errors";
import type { Profile, ProfileEntry } from "../../../../core/profiles/profile";
import { decodeText } from "../../../files/text/text-encoding";
import { readSmallFile } from "../../storage/read-small-file";
import { parseStored } from "../../storage/stored-format";
import { profileFormat } from "./profile-format";

const MAX_TEXT_LENGTH = 1 << 18;

const ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: "A comma is missing before this.",
  ColonExpected: "A colon is missing after the name.",
  CloseBraceExpected: "A closing } is missing.",
  ValueExpected: "A value is missing.",
  UnexpectedEndOfString: "A closing quote is missing.",
  EndOfFileExpected: "Nothing may follow the closing }.",
  InvalidSymbol: 'Put words in straight double quotes ("), and write decimals with a point.',
  PropertyNameExpected: "A name in double quotes should come here. Write decimals with a point.",
};

export async function readProfile(path: string): Promise<Profile> {
  return parseProfile(decodeText(await readSmallFile(path)), basename(path));
}

/** Takes what people do to JSON by hand: comments, trailing commas and any letter case. */
export function parseProfile(content: string, name: string): Profile {
  const text = content.replace(/\r\n?/g, "\n").replace(/\cZ\s*$/, "");
  if (text.trim() === "") throw new InputError(`${name} is empty.`);
  if (text.length > MAX_TEXT_LENGTH)
    throw new InputError(`${name} is far too long for a profile. Choose another file.`);
  const root = parseObject(text, name);
  const members = membersOf(root, text, name);
  const header = Object.fromEntries(members.map(({ id, value }) => [id.toLowerCase(), value]));
  const { format, version } = header;
  const tidied = {
    ...header,
    format: typeof format === "string" ? format.trim().toLowerCase() : format,
    version: typeof version === "string" ? Number(version) : version,
  };
  const { family, model } = parseStored(profileFormat, JSON.stringify(tidied), name);
  const stray = members.find(({ id }) => id.includes("."));
  if (stray) throw new InputError(`${name}, line ${stray.line}: move "${stray.id}" inside "settings".`);
  const settings = members.find(({ id }) => id.toLowerCase() === "settings")!;
  const entries = membersOf(settings.node, text, name).map(({ node, ...entry }) => entry);
  return { name, family, model, entries };
}

function parseObject(text: string, name: string): Node {
  const notProfile = new InputError(`${name} is not a profile. Choose a JSON file that Graybody saved as one.`);
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    // Nested deeper than the stack.
    throw notProfile;
  }
  if (root?.type !== "object") throw notProfile;
  if (!errors[0]) return root;
  const advice = ADVICE[printParseErrorCode(errors[0].error)] ?? "Look for a stray comma, quote or bracket.";
  throw new InputError(`${name}, line ${lineAt(text, errors[0].offset)}: this is not valid JSON. ${advice}`);
}

function membersOf({ children = [] }: Node, text: string, name: string): (ProfileEntry & { node: Node })[] {
  if (children.length > MAX_PROFILE_ENTRIES) throw new InputError(`${name} has more settings than any camera.`);
  const lines = new Map<string, number>();
  return children.map((property) => {
    const [key, node] = property.children as [Node, Node];
    const id = String(key.value).trim().slice(0, 200);
    const line = lineAt(text, key.offset);
    const earlier = lines.get(id.toLowerCase());
    if (earlier) throw new InputError(`${name}, line ${line}: "${id}" is also on line ${earlier}. Remove one of them.`);
    lines.set(id.toLowerCase(), line);
    // Through JSON, since the parser's objects have no prototype.
    return { id, line, node, value: JSON.parse(JSON.stringify(getNodeValue(node))) };
  });
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
