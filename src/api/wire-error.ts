import { ConfirmationRequired, InputError, messageOf, UnknownFormat, UsageError } from "../core/errors";

/** An error on its way between threads or to a client. "internal" is a fault of Graybody's own. */
export interface WireError {
  kind: "confirmation" | "usage" | "unknown-format" | "input" | "cancelled" | "internal";
  message: string;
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
  return { kind: kind ?? "internal", message: messageOf(error) };
}

export function fromWireError({ kind, message }: WireError): Error {
  return new (classes[kind] ?? Error)(message);
}
