import { type ParseError, parse } from "jsonc-parser";
import type { z } from "zod";
import { describeIssue } from "../../../api/schemas/describe-issue";
import { InputError } from "../../../core/errors";

/** A JSON file that names its format and version: {"format": "graybody-workspace", "version": 1, …}. */
export interface StoredFormat<Content> {
  /** "workspace". */
  noun: string;
  version: number;
  schema: z.ZodType<Content>;
  /** Brings the members of a file of this version or an older one to what the schema takes. */
  upgrade?(members: Record<string, unknown>, version: number): unknown;
}

export function formatStored<Content extends object>(
  { noun, version }: StoredFormat<Content>,
  content: Content,
): string {
  return `${JSON.stringify({ format: `graybody-${noun}`, version, ...content }, null, 2)}\n`;
}

/** `name` is the file's, for messages. */
export function parseStored<Content>(format: StoredFormat<Content>, text: string, name: string): Content {
  const { noun, schema, upgrade } = format;
  const { format: found, version, ...members } = parseObject(text, name);
  if (found !== `graybody-${noun}`) {
    throw new InputError(`${name} is not a Graybody ${noun} file: its "format" should be "graybody-${noun}".`);
  }
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new InputError(`${name} has no valid "version". The current one is ${format.version}.`);
  }
  if (version > format.version) throw new InputError(`${name} is from a newer Graybody. Update Graybody to open it.`);
  const checked = schema.safeParse(upgrade ? upgrade(members, version) : members);
  if (checked.success) return checked.data;
  throw new InputError(`${name} is not a valid ${noun} file (${describeIssue(checked.error)}).`);
}

function parseObject(withMark: string, name: string): Record<string, unknown> {
  const text = withMark.replace(/^\uFEFF/, "");
  if (text.trim() === "") throw new InputError(`${name} is empty.`);
  const errors: ParseError[] = [];
  try {
    // People add comments and leave trailing commas.
    const parsed: object = parse(text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return { ...parsed };
  } catch {
    // The parser has run out of stack.
    throw new InputError(`${name} is not valid JSON: it is nested too deeply. Check that it is the right file.`);
  }
  const line = text.slice(0, errors[0]?.offset ?? 0).split(/\r\n?|\n/).length;
  throw new InputError(
    `${name} is not valid JSON at line ${line}. Look for a missing or extra comma, quote or bracket.`,
  );
}
