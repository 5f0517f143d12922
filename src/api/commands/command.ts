import { z } from "zod";
import { pathSchema } from "../schemas/source-address";

/** The schema of a command's input. `result` exists only as a type. */
export interface Command<Input extends z.ZodType = z.ZodType, Result = unknown> {
  input: Input;
  result?: () => Result;
}

interface Draft<Input extends z.ZodType> {
  gives<Result = void>(): Command<Input, Result>;
}

export function takes<Shape extends z.ZodRawShape>(shape: Shape): Draft<z.ZodObject<Shape, z.core.$strict>> {
  return { gives: () => ({ input: z.strictObject(shape) }) };
}

/** The id of an open source. */
export const source = z.string().max(64);

/** The user has been shown the message of a "confirmation" error, and agreed. */
export const confirmed = z.boolean().optional();

/** A path as a client named it. It becomes a string only by passing the check of what that client may reach. */
export class NamedPath {
  readonly path: string;
  readonly use: "reading" | "writing";

  constructor(path: string, use: NamedPath["use"]) {
    this.path = path;
    this.use = use;
  }
}

type PathSchema = z.ZodType<string, string>;

/** Marks a member of a command's input, so that its handler gets a path that is absolute and allowed. */
export function readablePath(): PathSchema {
  return pathSchema.transform((path) => new NamedPath(path, "reading") as unknown as string);
}

export function writablePath(schema: PathSchema = pathSchema): PathSchema {
  return schema.transform((path) => new NamedPath(path, "writing") as unknown as string);
}
