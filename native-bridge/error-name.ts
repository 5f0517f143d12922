import { getSystemErrorMap } from "node:util";
import koffi from "koffi";

/** Node names only the errors that libuv knows, and V4L2 also uses others, such as ENOLINK and EREMOTE. */
export function errorName(errno: number): string {
  const [name] =
    getSystemErrorMap().get(-errno) ?? Object.entries(koffi.os.errno).find(([, number]) => number === errno) ?? [];
  return name ?? `error ${errno}`;
}
