import { LinkError, type LinkFailure } from "./links";

/** What an error code means in one kind of call, where that differs from its usual meaning. */
export type Meanings = Record<string, [LinkFailure, string]>;

export function meaning(codes: string[], failure: LinkFailure, message: string): Meanings {
  return Object.fromEntries(codes.map((code) => [code, [failure, message]]));
}

function commonMeanings(path: string): Meanings {
  return {
    ...meaning(["ENOENT", "ENOTDIR"], "missing", `${path} does not exist. Check the cable and the path.`),
    ...meaning(["EACCES", "EPERM"], "permission", `No permission to use ${path}. Run "graybody doctor" for the fix.`),
    ...meaning(["EBUSY"], "busy", `${path} is in use. Close the other program that has it open.`),
    ...meaning(["ENOTTY", "EISDIR"], "unsupported", `${path} is not the right kind of device. Check the path.`),
    ...meaning(["ENODEV", "ENXIO", "ESHUTDOWN"], "disconnected", `${path} has been disconnected. Check the cable.`),
    ...meaning(["EBADF"], "disconnected", `${path} has been closed.`),
    ...meaning(["ETIMEDOUT"], "timeout", `${path} did not answer in time. Check the cable and the camera's power.`),
  };
}

export function linkErrorFor(path: string, code: string): LinkError {
  const known = commonMeanings(path)[code];
  if (known) return new LinkError(...known);
  return new LinkError("disconnected", `${path} failed with ${code}. Check the cable and reconnect.`);
}

/** Runs a call on a device, and turns an error of the system into a LinkError that names the cause. */
export async function onDevice<Result>(
  path: string,
  call: () => Promise<Result>,
  meanings: Meanings = {},
): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (typeof code !== "string") throw error;
    const special = meanings[code];
    throw special ? new LinkError(...special) : linkErrorFor(path, code);
  }
}
