import { z } from "zod";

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
