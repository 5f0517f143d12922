import type { z } from "zod";
import type { CallContext } from "../../../api/calls";
import { engineCommands, workerCommands } from "../../../api/commands/commands";
import { describeIssue } from "../../../api/schemas/describe-issue";
import { toWireError } from "../../../api/wire-error";
import { UsageError } from "../../../core/errors";
import type { HandlerContext } from "./handlers/handler";
import { handlers } from "./handlers/handlers";

type UncheckedCall = (command: string, input: unknown, context: CallContext) => unknown;

const commands: Record<string, { input: z.ZodType }> = { ...engineCommands, ...workerCommands };

/** Checks a command's input, and passes it to its handler or to the worker of the source that it names. */
export async function answerCommand(command: string, given: unknown, context: HandlerContext): Promise<unknown> {
  try {
    return await dispatch(command, given, context);
  } catch (error) {
    const { kind, message, stack } = toWireError(error);
    if (stack) context.engine.log.write("error", `${command} failed: ${stack}`);
    else if (kind === "input") context.engine.log.write("warning", `${command} was refused: ${message}`);
    throw error;
  }
}

function dispatch(command: string, given: unknown, context: HandlerContext): unknown {
  if (!Object.hasOwn(commands, command)) throw new UsageError(`There is no command "${command}".`);
  const checked = commands[command]!.input.safeParse(given);
  if (!checked.success) throw new UsageError(`${command} was refused (${describeIssue(checked.error)}).`);
  const input = checked.data;
  if (Object.hasOwn(handlers, command)) return handlers[command as keyof typeof handlers](input as never, context);
  const handle = context.engine.sources.get((input as { source: string }).source);
  return (handle.call as UncheckedCall)(command, input, context);
}
