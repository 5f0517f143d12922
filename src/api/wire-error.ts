import { ConfirmationRequired, InputError, messageOf, stackOf, UnknownFormat, UsageError } from "../core/errors";

/** An error on its way between threads or to a client. "internal" is a fault of Graybody's own. */
export interface WireError {
  kind: "confirmation" | "usage" | "unknown-format" | "input" | "cancelled" | "internal";
  message: string;
  /** Of an internal one, for the log. */
  stack?: string;
}

/** The caller gave up. There is nothing to report. */
export class Cancelled extends Error {
  override readonly name: string = "AbortError";

  constructor(message = "Cancelled.") {
    super(message);
  }
}

// The most specific class comes first.
const classes = {
  confirmation: ConfirmationRequired,
  usage: UsageError,
  "unknown-format": UnknownFormat,
  input: InputError,
  cancelled: Cancelled,
  internal: Error,
} satisfies Record<WireError["kind"], new (message: string) => Error>;

export function toWireError(error: unknown): WireError {
  if (error instanceof Error && error.name === "AbortError") return { kind: "cancelled", message: "Cancelled." };
  const kind = (Object.keys(classes) as WireError["kind"][]).find((each) => error instanceof classes[each]);
  if (kind && kind !== "internal") return { kind, message: messageOf(error) };
  return { kind: "internal", message: messageOf(error), stack: stackOf(error) };
}

export function fromWireError({ kind, message, stack }: WireError): Error {
  return Object.assign(new (classes[kind] ?? Error)(message), stack && { stack });
}
