import { z } from "zod";
import { describeIssue } from "../../api/schemas/describe-issue";
import { UsageError } from "../../core/errors";

/** JavaScript callers have no compiler, and a misspelt emissivity must not pass for none. */
export function checked<Shape extends z.ZodRawShape>(
  call: string,
  shape: Shape,
  options: unknown = {},
): z.output<z.ZodObject<Shape>> {
  const result = z.strictObject(shape).safeParse(options);
  if (result.success) return result.data as z.output<z.ZodObject<Shape>>;
  throw new UsageError(`${call} was refused (${describeIssue(result.error)}).`);
}

export const signalOption = z.instanceof(AbortSignal).optional();
