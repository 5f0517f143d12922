import type { Command } from "commander";
import type { SourceAddress } from "../../api/source-state";
import type { SessionOptions, SourceSession } from "../engine/session/source-session";
import { numberWithin } from "./option-values";

export interface SourceFlags {
  as?: string;
  scale?: number;
  calibration?: boolean;
}

export const SOURCE_HELP = 'a file, "-" for standard input, sim:MODEL, or a camera as "graybody list" prints it';

export function withSourceOptions(command: Command): Command {
  return command
    .option("--as <layout>", "read a headerless capture or a pipe, as in raw16,size=160x120")
    .option("--scale <kelvin>", "kelvin per count, for data that does not store it", numberWithin(1e-6, 100))
    .option("--no-calibration", "leave out the host calibration that is stored or recorded");
}

export function addressOf(spec: string, { as, scale, calibration }: SourceFlags): SourceAddress {
  return { spec, layout: as, scale, ...(calibration === false && { uncalibrated: true }) };
}

/** Opens a session for as long as `work` takes. */
export async function usingSession<Result>(
  address: SourceAddress,
  options: SessionOptions<[]> & { signal: AbortSignal },
  work: (session: SourceSession) => Promise<Result>,
): Promise<Result> {
  const { openSession } = await import("../engine/session/source-session");
  // A file on standard input is read to its end before it opens, and that end may never come.
  const giveUp = (): void => void (address.spec === "-" && process.stdin.destroy());
  options.signal.throwIfAborted();
  options.signal.addEventListener("abort", giveUp);
  const session = await openSession(address, options).finally(() =>
    options.signal.removeEventListener("abort", giveUp),
  );
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}
