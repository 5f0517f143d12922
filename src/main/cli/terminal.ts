import { once } from "node:events";
import { InputError, messageOf, UsageError } from "../../core/errors";

export const exitStatus = { fault: 1, usage: 2, limitFailed: 3 } as const;

/** Names and metadata come from files and devices, and must not start a line or steer the terminal. */
export function oneLine(text: string): string {
  return text
    .trim()
    .replace(/\s*\n\s*/g, " ")
    .replace(/\p{Cc}/gu, "\uFFFD");
}

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** For results without end, which must not pile up in memory behind a slow reader. */
export async function printPaced(text: string, signal: AbortSignal): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, "drain", { signal });
}

/** Anything but a result: one line on standard error. */
export function tell(message: string): void {
  process.stderr.write(`graybody: ${oneLine(message)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Reports an error and sets the exit status, unless a limit has failed, which stands. The command may carry on. */
export function fail(error: unknown, message = messageOf(error)): void {
  if (process.exitCode !== exitStatus.limitFailed) {
    process.exitCode = error instanceof UsageError ? exitStatus.usage : exitStatus.fault;
  }
  if (error instanceof InputError) tell(message);
  else if (process.env.GRAYBODY_DEBUG) console.error(error);
  else tell(`${message} (This may be a fault in Graybody. Set GRAYBODY_DEBUG=1 to see where.)`);
}
