import { constants } from "node:os";
import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { commands } from "./commands";
import { exitStatus, fail, tell } from "./terminal";

/** Shells report a command that a signal ended as this plus the signal's number. */
const SIGNAL_STATUS_BASE = 128;

export async function runProgram(argv: string[]): Promise<void> {
  const stop = new AbortController();
  let statusIfStopped: number | undefined;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      const status = SIGNAL_STATUS_BASE + constants.signals[name];
      // Under npm one Ctrl-C arrives twice, so only a later one means "do not wait".
      if (statusIfStopped === undefined) setTimeout(() => process.on(name, () => process.exit(status)), 500).unref();
      statusIfStopped ??= status;
      stop.abort();
    });
  }
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as `head` has, is no fault.
    if (error.code !== "EPIPE" && !stop.signal.aborted) {
      tell(`The results cannot be written (${error.code}). Check where the output goes.`);
      process.exitCode ||= exitStatus.fault;
    }
    stop.abort();
  });
  process.stderr.on("error", () => undefined);

  // A promise that nobody awaited must not end a recording, nor go unsaid.
  process.on("unhandledRejection", (error) => fail(error));

  const program = new Command("graybody")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.replace(/^error: /, "")) });
  for (const add of commands) add(program, stop.signal);

  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : exitStatus.usage;
    else if (stop.signal.aborted) process.exitCode = statusIfStopped ?? process.exitCode;
    else fail(error);
  }
}
