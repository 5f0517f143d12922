import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { TLSSocket } from "node:tls";
import { ConfirmationRequired, InputError } from "../../core/errors";

/** A request that is not answered, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Any port, since an SSH tunnel may give another. */
const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** The request's URL, if it was meant for this machine and was not made by another site's page. */
export function checkedUrl(request: IncomingMessage, isOurName: (name: string) => boolean): URL {
  const { host = "", origin } = request.headers;
  const { url = "", socket } = request;
  const name = HOST.exec(host)?.[1]?.toLowerCase();
  // A site that points its own name at this machine still sends that name.
  if (!name || !isOurName(name)) {
    throw new Refusal(403, "Graybody does not answer to that name. Use the address it printed, or give it --name.");
  }
  const ownOrigin = `${socket instanceof TLSSocket ? "https" : "http"}://${host}`;
  // Scripts send no Origin. Browsers always do for a WebSocket or an upload.
  if (origin !== undefined && origin !== ownOrigin) {
    throw new Refusal(403, "Graybody does not answer the pages of other sites.");
  }
  if (!url.startsWith("/") || !URL.canParse(ownOrigin + url))
    throw new Refusal(400, "That is not a path on this server.");
  return new URL(ownOrigin + url);
}

export function checkToken({ headers }: IncomingMessage, url: URL, token: string): void {
  const given = /^Bearer (\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? url.searchParams.get("token") ?? "";
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new Refusal(403, 'The token is missing or out of date. Open the whole address that "graybody serve" printed.');
}

export const STALL_MS = 60_000;
const STALL_TICK_MS = 5000;

/** Calls back if the request's body stops arriving. Ticks are counted, so that a suspend is not taken for a stall. */
export function watchForStall(request: IncomingMessage, onStall: (refusal: Refusal) => void): void {
  const { socket } = request;
  let seenBytes = socket.bytesRead;
  let silentMs = 0;
  const timer = setInterval(() => {
    // With bytes still waiting to be read, it is our disk that is slow.
    silentMs = socket.bytesRead > seenBytes || request.readableLength > 0 ? 0 : silentMs + STALL_TICK_MS;
    seenBytes = socket.bytesRead;
    const isOver = request.complete || socket.destroyed;
    if (isOver || silentMs >= STALL_MS) clearInterval(timer);
    if (isOver || silentMs < STALL_MS) return;
    onStall(new Refusal(408, `Nothing more of this request has arrived for ${STALL_MS / 1000} s. Send it again.`));
  }, STALL_TICK_MS).unref();
  request.once("close", () => clearInterval(timer));
}

export function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  if (error instanceof ConfirmationRequired) return 409;
  return error instanceof InputError ? 400 : 500;
}
