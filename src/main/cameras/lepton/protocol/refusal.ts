import { LinkError } from "../../../transports/links";

/** A transfer that was not acknowledged or was stalled, on a link that is still there. */
export function isRefusal(error: unknown): boolean {
  return error instanceof LinkError && error.failure === "refused";
}

export async function unlessRefused<Result>(transfer: Promise<Result>): Promise<Result | undefined> {
  try {
    return await transfer;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
