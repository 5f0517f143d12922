import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** A request that is not answered, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Any port, since an SSH tunnel may give another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** The request's URL, if it was meant for this machine and was not made by another site's page. */
export function checkedUrl({ headers: { host = "", origin }, url = "" }: IncomingMessage): URL {
  // A site that points its own name at 127.0.0.1 still sends that name.
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, "Graybody answers only to 127.0.0.1 and localhost.");
  // Scripts send no Origin. Browsers always do for a WebSocket or an upload.
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, "Graybody does not answer the pages of other sites.");
  }
  const whole = `http://${host}${url}`;
  if (!url.startsWith("/") || !URL.canParse(whole)) throw new Refusal(400, "That is not a path on this server.");
  return new URL(whole);
}

export function checkToken(url: URL, token: string): void {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (timingSafeEqual(digest(url.searchParams.get("token") ?? ""), digest(token))) return;
  throw new Refusal(403, 'The token is missing or out of date. Open the whole address that "graybody serve" printed.');
}
