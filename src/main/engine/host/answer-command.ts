import type { z } from "zod";
import type { CallContext } from "../../../api/calls";
import { NamedPath } from "../../../api/commands/command";
import { engineCommands, sessionCommands } from "../../../api/commands/commands";
import { describeIssue } from "../../../api/schemas/describe-issue";
import { toWireError } from "../../../api/wire-error";
import { UsageError } from "../../../core/errors";
import type { Workspace } from "../../../core/workspace";
import type { SharedContext } from "../features/handlers";
import { sharedHandlers } from "../features/handlers";
import type { FileAccess } from "./file-access";
import type { HostContext } from "./handlers";
import { hostHandlers } from "./handlers";

type UncheckedCall = (command: string, input: unknown, context: CallContext) => unknown;

const commands: Record<string, { input: z.ZodType }> = { ...engineCommands, ...sessionCommands };
const handlers: Record<string, (input: never, context: HostContext & SharedContext) => unknown> = {
  ...sharedHandlers,
  ...hostHandlers,
};

/** Checks a command's input, and passes it to its handler or to the session of the source that it names. */
export async function answerCommand(command: string, given: unknown, context: HostContext): Promise<unknown> {
  try {
    return await dispatch(command, given, context);
  } catch (error) {
    const { kind, message, stack } = toWireError(error);
    if (stack) context.engine.log.write("error", `${command} failed: ${stack}`);
    else if (kind === "input") context.engine.log.write("warning", `${command} was refused: ${message}`);
    throw error;
  }
}

function dispatch(command: string, given: unknown, context: HostContext): unknown {
  if (!Object.hasOwn(commands, command)) throw new UsageError(`There is no command "${command}".`);
  const checked = commands[command]!.input.safeParse(given);
  if (!checked.success) throw new UsageError(`${command} was refused (${describeIssue(checked.error)}).`);
  const input = checked.data as Record<string, unknown>;
  // Commands without a path start at once, and so in the order in which they were sent.
  if (!Object.values(input).some((value) => value instanceof NamedPath)) return pass(command, input, context);
  return withAllowedPaths(input, context.access).then((allowed) => pass(command, allowed, context));
}

/** The one place where the paths that a client names are held against what it may reach. */
async function withAllowedPaths(input: Record<string, unknown>, access: FileAccess): Promise<Record<string, unknown>> {
  const allowed = { ...input };
  for (const [name, value] of Object.entries(input)) {
    if (!(value instanceof NamedPath)) continue;
    allowed[name] = await (value.use === "reading" ? access.forReading(value.path) : access.forWriting(value.path));
  }
  return allowed;
}

function pass(command: string, input: Record<string, unknown>, context: HostContext): unknown {
  const { folder, preferences, jobs, sources } = context.engine;
  if (Object.hasOwn(handlers, command)) {
    const workspaceOf = (id: string): Workspace => sources.get(id).workspace;
    const whileBusy = context.engine.whileBusy.bind(context.engine);
    return handlers[command]!(input as never, { ...context, folder, preferences, jobs, workspaceOf, whileBusy });
  }
  const { source, ...rest } = input;
  const handle = sources.get(source as string);
  return (handle.call as UncheckedCall)(command, rest, context);
}
