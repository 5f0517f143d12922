import type { z } from "zod";
import { describeIssue } from "../../../api/schemas/describe-issue";
import { InputError, messageOf } from "../../../core/errors";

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
  try {
    return { ...JSON.parse(text) };
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? ` at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : "";
    throw new InputError(`${name} is not valid JSON${place}. Look for a missing or extra comma, quote or bracket.`);
  }
}
