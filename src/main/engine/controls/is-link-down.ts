import { LinkError } from "../../transports/links";

/** Every further request would only wait for its own timeout. */
export function isLinkDown(error: unknown): boolean {
  return error instanceof LinkError && error.failure !== "refused" && error.failure !== "unsupported";
}
