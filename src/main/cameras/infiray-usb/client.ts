import { hexNumber, toHex } from "../../../core/hex";
import { SerialQueue } from "../../../core/serial-queue";
import { sleep } from "../../../core/sleep";
import { LinkError, type UsbLink } from "../../transports/links";
import type { ConnectContext } from "../family";
import { logged, Refusal } from "../infiray/control-link";
import { Stopwatch } from "../running-time";
import { commands, identify } from "./commands";
import { BUSY_BITS, bytesOfRequest, codeOf, mailboxes, READ, type Request, resultOf, WRITE } from "./protocol";

const BUSY_LIMIT_MS = 5000;
const POLL_MS = 2;

/** Carries requests over vendor control transfers, one at a time. */
export class Client {
  readonly #link: UsbLink;
  readonly #log: ConnectContext["logExchange"];
  readonly #queue = new SerialQueue();

  constructor(link: UsbLink, log: ConnectContext["logExchange"]) {
    this.#link = link;
    this.#log = log;
  }

  /** Resolves to the result, which is empty for a write. */
  send(request: Request): Promise<Uint8Array> {
    const text = describeRequest(request);
    const entry = {
      text,
      bytes: bytesOfRequest(request),
      describeReply: (data: Uint8Array) => describeResult(request, data),
    };
    return this.#queue.run(() =>
      logged(this.#log, entry, async (heard) => {
        const status = await this.#execute(request);
        if (status !== 0) throw new Refusal(`The camera refused "${text}" with the status ${hexNumber(status, 2)}.`);
        const { setup, length } = resultOf(request);
        const result = length > 0 ? await this.#link.controlIn(setup, length) : new Uint8Array();
        heard(result);
        if (result.length === length) return result;
        throw new LinkError("refused", `The camera gave ${result.length} of ${length} bytes for "${text}". Try again.`);
      }),
    );
  }

  async #execute({ header, data }: Request): Promise<number> {
    // A request that was given up on may still be running, and would leave its result in place of this one's.
    await this.#finalStatus();
    const index = data.length > 0 ? mailboxes.headerBeforeData : mailboxes.header;
    await this.#link.controlOut({ ...WRITE, index }, header);
    if (data.length > 0) await this.#link.controlOut({ ...WRITE, index: mailboxes.data }, data);
    return this.#finalStatus();
  }

  async #finalStatus(): Promise<number> {
    for (const waited = new Stopwatch(); waited.elapsedMs() < BUSY_LIMIT_MS; ) {
      const [status = BUSY_BITS] = await this.#link.controlIn({ ...READ, index: mailboxes.status }, 1);
      if (status === 0 || status > BUSY_BITS) return status;
      await sleep(POLL_MS);
    }
    throw new LinkError("timeout", "The camera stays busy. Unplug it and plug it in again.");
  }
}

function describeRequest(request: Request): string {
  const known = identify(request);
  if (!known) return `code ${hexNumber(codeOf(request), 4)}`;
  return known.written === undefined ? `read ${known.name}` : `write ${known.name} ${known.written}`;
}

export function describeResult(request: Request, result: Uint8Array): string {
  if (result.length === 0) return "done";
  const known = identify(request);
  try {
    return known ? String(commands[known.name].read!.decode(result)) : toHex(result);
  } catch {
    // A code without a name still belongs in the log.
    return toHex(result);
  }
}
