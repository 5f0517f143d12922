import { InputError } from "../core/errors";

const LOOPBACK_NAMES = ["127.0.0.1", "localhost", "[::1]"];

/** The page of another `graybody serve`, from the address that it printed. */
export function remoteAddress(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol) || url.username) {
    throw new InputError('That is not an address that "graybody serve" prints. It begins with http:// or https://.');
  }
  if (!url.searchParams.get("token")) throw new InputError("The token is missing. Paste the whole address.");
  return url;
}

export function isUnencrypted({ protocol, hostname }: URL): boolean {
  return protocol === "http:" && !LOOPBACK_NAMES.includes(hostname);
}
