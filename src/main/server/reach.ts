import { isIP } from "node:net";
import { hostname } from "node:os";

export const LOOPBACK = "127.0.0.1";
const LOOPBACK_NAMES = [LOOPBACK, "localhost", "[::1]"];
const EVERY_INTERFACE = ["0.0.0.0", "[::]"];

/** Who can connect to a server, and what they may call it. Names are as in a URL, with IPv6 in brackets. */
export interface Reach {
  beyondLoopback: boolean;
  /** For the printed address. */
  name: string;
  isOurName(name: string): boolean;
}

/** `host` is what the server listens on, and `furtherNames` what the user says it is also called. */
export function reachOf(host = LOOPBACK, furtherNames: string[] = []): Reach {
  const listened = isIP(host) === 6 ? `[${host.toLowerCase()}]` : host.toLowerCase();
  const further = furtherNames.map((name) => name.toLowerCase());
  const beyondLoopback = !LOOPBACK_NAMES.includes(listened);
  const machine = hostname().toLowerCase();
  const known = [...LOOPBACK_NAMES, ...further, ...(beyondLoopback ? [listened, machine, `${machine}.local`] : [])];
  return {
    beyondLoopback,
    name: further[0] ?? (EVERY_INTERFACE.includes(listened) ? machine : listened),
    // No other site can own a bare address, and a router may forward one that this machine does not know.
    isOurName: (name) => known.includes(name) || (beyondLoopback && isIP(name.replace(/^\[|\]$/g, "")) !== 0),
  };
}
