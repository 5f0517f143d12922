import { InputError } from "../../../../core/errors";
import { hexNumber } from "../../../../core/hex";

export const Status = {
  success: 0,
  unknownCommand: 0x161,
  badRequestStatus: 0x162,
  unpackingFailed: 0x170,
  tooFewBytes: 0x17d,
  tooManyBytes: 0x17e,
  overflow: 0x17f,
  invalidInput: 0x181,
  notEnabled: 0x1b0,
  failed: 0x201,
  notReady: 0x202,
  outOfRange: 0x203,
  busy: 0x283,
  symbolFailed: 0x300,
  symbolPosition: 0x301,
} as const;

const MEANINGS: Record<number, string> = {
  [Status.unknownCommand]: "its firmware does not have this command",
  [Status.badRequestStatus]: "the request was malformed",
  [Status.unpackingFailed]: "it could not unpack the request",
  [Status.tooFewBytes]: "the request has too few bytes",
  [Status.tooManyBytes]: "the request has too many bytes",
  [Status.overflow]: "the request does not fit its buffer",
  [Status.invalidInput]: "a value is not valid",
  [Status.notEnabled]: "this core does not have the feature",
  [Status.failed]: "the operation failed",
  [Status.notReady]: "it is not ready, so try again",
  [Status.outOfRange]: "a value is out of range",
  [Status.busy]: "it is busy, so try again",
  [Status.symbolFailed]: "there is no such symbol, or it cannot be drawn",
  [Status.symbolPosition]: "the symbol would lie partly outside the 640x512 picture",
};

export function describeStatus(status: number): string {
  return `${MEANINGS[status] ?? "it reports an error"} (status ${hexNumber(status, 3)})`;
}

/** A reply whose status is not success. */
export class Refusal extends InputError {
  readonly status: number;

  constructor(status: number, command = "the request") {
    super(`The Boson refused ${command}: ${describeStatus(status)}.`);
    this.status = status;
  }
}

/** For what older firmware or a plainer core lacks. A failed link still throws. */
export async function unlessRefused<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    const lacking =
      error instanceof Refusal && (error.status === Status.unknownCommand || error.status === Status.notEnabled);
    if (lacking) return undefined;
    throw error;
  }
}
