import { InputError, messageOf } from "../../../core/errors";
import { nowMs } from "../../../core/frame";
import { toHex } from "../../../core/hex";
import { sleep } from "../../../core/sleep";
import { LinkError } from "../../transports/links";
import type { ConnectContext } from "../family";
import { Stopwatch } from "../running-time";

const BOOT_LIMIT_MS = 15_000;
const BOOT_POLL_MS = 100;
/** A USB camera that stays busy is given this long to answer. */
const MAX_PROBE_MS = 5000;

/** The camera received the request and refused it. Expect this from an unverified command. */
export class Refusal extends InputError {
  override readonly name: string = "Refusal";
}

/** The request or its reply was lost, so a retry may help. */
export function isTimeout(error: unknown): boolean {
  return error instanceof LinkError && (error.failure === "timeout" || error.failure === "refused");
}

export async function unlessRefused<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export async function twiceIfAstray<Result>(request: () => Promise<Result>): Promise<Result> {
  try {
    return await request();
  } catch (error) {
    if (!isTimeout(error)) throw error;
    return request();
  }
}

/** Probes until the camera answers, for as long as one may take to boot. */
export async function awaitBoot<Result>(
  probe: (attempt: number) => Promise<Result>,
  signal: AbortSignal,
  silence: string,
): Promise<Result> {
  const waited = new Stopwatch(MAX_PROBE_MS);
  for (let attempt = 0; waited.elapsedMs() < BOOT_LIMIT_MS; attempt++) {
    signal.throwIfAborted();
    try {
      return await probe(attempt);
    } catch (error) {
      if (!isTimeout(error)) throw error;
    }
    await sleep(BOOT_POLL_MS, signal);
  }
  throw new LinkError("timeout", silence);
}

/** Video is worth having even where the control link is silent or barred. */
export function continueWithoutControl(error: unknown, hasVideo: boolean, { warn }: ConnectContext): undefined {
  const survivable = error instanceof LinkError && (error.failure === "timeout" || error.failure === "permission");
  if (!hasVideo || !survivable) throw error;
  warn(`The camera's settings are out of reach. ${error.message}`);
  return undefined;
}

/** Runs one exchange and logs it. `transfer` hands what it receives to `heard`, so that a failure shows it too. */
export async function logged(
  log: ConnectContext["logExchange"],
  request: { text: string; bytes: Uint8Array; describeReply(data: Uint8Array): string },
  transfer: (heard: (bytes: Uint8Array) => void) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const timeMs = nowMs();
  const received: string[] = [];
  const finish = (ok: boolean, reply: string): void =>
    log({
      timeMs,
      durationMs: nowMs() - timeMs,
      request: request.text,
      requestHex: toHex(request.bytes),
      reply,
      replyHex: received.filter(Boolean).join(" "),
      ok,
    });
  try {
    const data = await transfer((bytes) => received.push(toHex(bytes)));
    finish(true, request.describeReply(data));
    return data;
  } catch (error) {
    finish(false, messageOf(error));
    throw error;
  }
}

/** ASCII up to the first zero, after which there may be junk. */
export function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return String.fromCharCode(...bytes.subarray(0, end < 0 ? bytes.length : end))
    .replace(/[^ -~]/g, "?")
    .trim();
}

export const UNKNOWN_REQUEST =
  "The effect of this request is not published. It could overwrite the camera's calibration or firmware for good.";
