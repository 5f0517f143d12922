import { hexNumber, toHex } from "../../../../core/hex";
import { SerialQueue } from "../../../../core/serial-queue";
import { sleep } from "../../../../core/sleep";
import { LinkError, type SerialLink } from "../../../transports/links";
import type { ConnectContext } from "../../family";
import { logged, Refusal, unlessRefused } from "../../infiray/control-link";
import { startTimeout } from "../../running-time";
import { type CommandSet, decodeReading, identify, readRequest } from "./commands";
import {
  DONE,
  encodeRequest,
  errorCodes,
  PacketReader,
  REPLY_START,
  type Reply,
  type Request,
  replyTo,
} from "./packets";

/** Reply times are not published. One other host waits 500 ms. */
const REPLY_LIMIT_MS = 1000;
/** Long enough to sit out a reply that a correction or a flash write has held up. */
export const SLOW_REPLY_LIMIT_MS = 4000;
const QUIET_MS = 300;

interface Waiting {
  request: Request;
  heard(bytes: Uint8Array): void;
  settle(outcome: Reply | LinkError): void;
}

/** Carries requests over the UART, one at a time, since replies have no sequence number. */
export class Client {
  readonly set: CommandSet;
  readonly #link: SerialLink;
  readonly #log: ConnectContext["logExchange"];
  readonly #queue = new SerialQueue();
  readonly #reader = new PacketReader(REPLY_START);
  #waiting?: Waiting;
  /** A request went unanswered, so its reply may still come. */
  #outOfStep = false;

  constructor(
    link: SerialLink,
    set: CommandSet,
    log: ConnectContext["logExchange"],
    onLost?: ConnectContext["onControlLost"],
  ) {
    this.#link = link;
    this.set = set;
    this.#log = log;
    link.listen(
      (bytes) => this.#receive(bytes),
      (error) => {
        this.#waiting?.settle(error);
        onLost?.(error);
      },
    );
  }

  /** Resolves to the reply's data. */
  send(request: Request, limitMs = REPLY_LIMIT_MS): Promise<Uint8Array> {
    return this.#queue.run(async () => {
      if (this.#outOfStep) await this.#askSerialNumber(SLOW_REPLY_LIMIT_MS);
      return this.#exchange(request, limitMs);
    });
  }

  /** Finds out whether the module answers at that baud rate. Resolves to its serial number, if it gives one. */
  probe(baudRate: number, limitMs: number): Promise<string | undefined> {
    return this.#queue.run(async () => {
      await this.#link.setBaudRate(baudRate);
      return this.#askSerialNumber(limitMs);
    });
  }

  /**
   * Replies come in order, so once this one is in, no earlier one is on its way. The serial number never changes,
   * so taking a stale answer to the same question does no harm.
   */
  async #askSerialNumber(limitMs: number): Promise<string | undefined> {
    const data = await unlessRefused(this.#exchange(readRequest("serialNumber"), limitMs));
    // An error does not say which request it answers, so another reply may follow.
    if (!data && this.#outOfStep) await sleep(QUIET_MS);
    this.#outOfStep = false;
    return data && (decodeReading("serialNumber", data) as string);
  }

  #exchange(request: Request, limitMs: number): Promise<Uint8Array> {
    const text = this.#describeRequest(request);
    const bytes = encodeRequest(request);
    const describeReply = (data: Uint8Array): string => this.describeReply(request, data);
    return logged(this.#log, { text, bytes, describeReply }, async (heard) => {
      const outcome = await new Promise<Reply | LinkError>((resolve) => {
        const silence = `The module gave no valid answer to "${text}". Check the UART's wiring.`;
        const cancelTimeout = startTimeout(limitMs, () => settle(new LinkError("timeout", silence)));
        const settle = (result: Reply | LinkError): void => {
          cancelTimeout();
          if (this.#waiting?.settle === settle) this.#waiting = undefined;
          resolve(result);
        };
        this.#reader.reset();
        this.#waiting = { request, heard, settle };
        this.#link.write(bytes).catch(settle);
      });
      if (outcome instanceof Error) {
        this.#outOfStep = true;
        throw outcome;
      }
      if ("errorCode" in outcome) throw errorOf(outcome.errorCode, text);
      const failed = identify(request, this.set)?.isRead === false && outcome.data[0] !== DONE;
      if (failed) throw new Refusal(`The module reports that "${text}" failed.`);
      return outcome.data;
    });
  }

  #receive(bytes: Uint8Array): void {
    this.#waiting?.heard(bytes);
    for (const { body, intact } of this.#reader.push(bytes)) {
      const reply = intact && this.#waiting && replyTo(this.#waiting.request, body);
      if (reply) this.#waiting?.settle(reply);
    }
  }

  #describeRequest(request: Request): string {
    const known = identify(request, this.set);
    if (!known) return `command ${toHex(Uint8Array.of(request.group, request.code))}`;
    if (known.isRead) return `read ${known.name}`;
    return known.written === undefined ? known.name : `write ${known.name} ${known.written}`;
  }

  describeReply(request: Request, data: Uint8Array): string {
    const known = identify(request, this.set);
    if (!known) return toHex(data);
    return known.isRead ? String(decodeReading(known.name, data)) : "done";
  }
}

function errorOf(code: number, request: string): Error {
  if (code === errorCodes.unknownCommand) {
    return new Refusal(`The module does not know "${request}". It may follow the other set: see the option commands.`);
  }
  const garbled = code === errorCodes.checksum || code === errorCodes.startByte || code === errorCodes.timeout;
  if (garbled) return new LinkError("refused", `"${request}" reached the module garbled. Check the UART's wiring.`);
  return new Refusal(`The module answered "${request}" with the error ${hexNumber(code, 2)}.`);
}
