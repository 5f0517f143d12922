import { messageOf } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import type { Exchange } from "../../../../core/settings/controls";
import { LinkError } from "../../../transports/links";

export type LogExchange = (exchange: Exchange) => void;

export interface Transfer<Reply> extends Pick<Exchange, "request" | "requestHex"> {
  send(): Promise<Reply>;
  describe(reply: Reply): Pick<Exchange, "reply" | "replyHex">;
}

/** Whether the camera is on the bus but did not take a transfer, as while it boots or resets. */
export function isUnanswered(error: unknown): boolean {
  return error instanceof LinkError && (error.failure === "refused" || error.failure === "timeout");
}

/** Makes a transfer and logs it. The camera's processor can miss one, so an unanswered one is made once more. */
export async function logged<Reply>(log: LogExchange, transfer: Transfer<Reply>): Promise<Reply> {
  const { request, requestHex } = transfer;
  const attempt = async (): Promise<Reply> => {
    const timeMs = nowMs();
    const common = (): Omit<Exchange, "reply" | "replyHex" | "ok"> => ({
      timeMs,
      durationMs: nowMs() - timeMs,
      request,
      requestHex,
    });
    try {
      const reply = await transfer.send();
      log({ ...common(), ...transfer.describe(reply), ok: true });
      return reply;
    } catch (error) {
      log({ ...common(), reply: messageOf(error), replyHex: "", ok: false });
      throw error;
    }
  };
  return attempt().catch((error) => (isUnanswered(error) ? attempt() : Promise.reject(error)));
}
