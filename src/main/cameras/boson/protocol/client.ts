import { InputError } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { hexNumber, toHex } from "../../../../core/hex";
import { SerialQueue } from "../../../../core/serial-queue";
import type { Exchange } from "../../../../core/settings/controls";
import { LinkError, type SerialLink } from "../../../transports/links";
import { Stopwatch, startTimeout } from "../../running-time";
import { type Command, type CommandName, commands, commandsById, isRead } from "./commands";
import { byteLengthOf, decodeFields, describeFields, encodeFields, type FieldValue, fitsFields } from "./fields";
import { encodePacket, type Packet, PacketReader, REQUEST_STATUS } from "./packet";
import { describeStatus, Refusal, Status } from "./refusal";

const REPLY_TIMEOUT_MS = 2000;
const FLASH_TIMEOUT_MS = 30_000;
const USES_FLASH = /Flash|AllTables|Configuration|^jffs2(Mount|Unmount)|^fileOps(?!Get)/;
const READ_ATTEMPTS = 3;
const BOOT_LIMIT_MS = 15_000;
const BOOT_POLL_MS = 500;
/** More than a request for the serial number and its reply take together. */
const MAX_PROBE_BYTES = 64;
const BITS_PER_BYTE = 10;

export interface ClientOptions {
  path: string;
  baudRate: number;
  logExchange(exchange: Exchange): void;
  /** The port has gone away. */
  onLost?(error: LinkError): void;
  /** By default taken from the clock, so that a reply meant for an earlier connection matches nothing. */
  firstSequence?: number;
}

interface Waiter {
  request: Packet;
  settle(outcome: Packet | LinkError): void;
}

/** Sends one request at a time, and takes only the reply that repeats its sequence number and id. */
export class BosonClient {
  /** Hears of every known command before it is sent, by whatever route. */
  onSend?: (command: Command) => void;
  readonly #link: SerialLink;
  readonly #options: ClientOptions;
  readonly #queue = new SerialQueue();
  readonly #reader = new PacketReader();
  #sequence: number;
  #waiter?: Waiter;
  #failure?: LinkError;

  constructor(link: SerialLink, options: ClientOptions) {
    this.#link = link;
    this.#options = options;
    this.#sequence = options.firstSequence ?? Date.now() % 2 ** 32;
    link.listen(
      (bytes) => this.#receive(bytes),
      (error) => {
        this.#fail(error);
        options.onLost?.(error);
      },
    );
  }

  async call(name: CommandName, ...values: FieldValue[]): Promise<FieldValue[]> {
    const command = commands[name];
    const data = await this.send(command.id, encodeFields(command.request, values));
    if (fitsFields(command.reply, data.length)) return decodeFields(command.reply, data);
    throw new InputError(
      `The Boson answered ${name} with ${data.length} bytes instead of ${byteLengthOf(command.reply)}. Its firmware may differ.`,
    );
  }

  async numbers(name: CommandName, ...values: FieldValue[]): Promise<number[]> {
    return (await this.call(name, ...values)) as number[];
  }

  async number(name: CommandName, ...values: FieldValue[]): Promise<number> {
    return (await this.numbers(name, ...values))[0]!;
  }

  async text(name: CommandName, ...values: FieldValue[]): Promise<string> {
    return String((await this.call(name, ...values))[0]);
  }

  /** Resolves to the reply's data. Only a read is sent again, since a write may have worked without its reply. */
  async send(id: number, data: Uint8Array): Promise<Uint8Array> {
    const command = commandsById.get(id);
    const name = command?.name ?? hexNumber(id, 8);
    const reads = command !== undefined && isRead(command);
    if (command) this.onSend?.(command);
    const timeoutMs = !reads && USES_FLASH.test(name) ? FLASH_TIMEOUT_MS : REPLY_TIMEOUT_MS;
    for (let attempt = 0; attempt < (reads ? READ_ATTEMPTS : 1); attempt++) {
      const reply = await this.#exchange(id, data, timeoutMs);
      if (reply?.status === Status.success) return reply.data;
      if (reply) throw new Refusal(reply.status, name);
    }
    const advice = reads ? "Check its cable and power." : "It may have acted on it, so read the setting again.";
    throw new LinkError("timeout", `The Boson on ${this.#options.path} did not answer ${name}. ${advice}`);
  }

  /** A core is deaf for 3 to 10 s after power comes on. */
  async waitForBoot(signal?: AbortSignal): Promise<void> {
    for (
      const waited = new Stopwatch(BOOT_POLL_MS + this.#wireMs(MAX_PROBE_BYTES));
      waited.elapsedMs() < BOOT_LIMIT_MS;
    ) {
      signal?.throwIfAborted();
      if (await this.#exchange(commands.bosonGetCameraSN.id, new Uint8Array(), BOOT_POLL_MS)) return;
    }
    const { path, baudRate } = this.#options;
    throw new LinkError(
      "timeout",
      `No Boson answers on ${path} at ${baudRate} baud. Check the port, the baud rate and the core's power.`,
    );
  }

  close(): Promise<void> {
    this.#fail(new LinkError("disconnected", `${this.#options.path} is closed.`));
    return this.#link.close();
  }

  /** Resolves to nothing when the time runs out. */
  #exchange(id: number, data: Uint8Array, timeoutMs: number): Promise<Packet | undefined> {
    return this.#queue.run(async () => {
      if (this.#failure) throw this.#failure;
      const request = { sequence: this.#sequence, id, status: REQUEST_STATUS, data };
      this.#sequence = (this.#sequence + 1) >>> 0;
      const bytes = encodePacket(request);
      const wireBytes = 2 * bytes.length + byteLengthOf(commandsById.get(id)?.reply ?? []);
      const timeMs = nowMs();
      const corruptBefore = this.#reader.corrupt;
      let cancelTimeout: (() => void) | undefined;
      const outcome = await new Promise<Packet | Error | undefined>((settle) => {
        this.#waiter = { request, settle };
        cancelTimeout = startTimeout(timeoutMs + this.#wireMs(wireBytes), () => settle(undefined));
        this.#link.write(bytes).catch(settle);
      });
      cancelTimeout?.();
      this.#waiter = undefined;
      const silence = this.#reader.corrupt > corruptBefore ? "the reply was corrupt" : "no reply in time";
      this.#log(request, outcome instanceof Error ? outcome.message : (outcome ?? silence), timeMs);
      if (outcome instanceof Error) throw outcome;
      return outcome;
    });
  }

  #wireMs(bytes: number): number {
    return (bytes * BITS_PER_BYTE * 1000) / this.#options.baudRate;
  }

  #receive(bytes: Uint8Array): void {
    for (const packet of this.#reader.push(bytes)) {
      const request = this.#waiter?.request;
      const echo = packet.status === REQUEST_STATUS;
      if (!echo && packet.sequence === request?.sequence && packet.id === request.id) this.#waiter?.settle(packet);
    }
  }

  #fail(error: LinkError): void {
    this.#failure ??= error;
    this.#waiter?.settle(error);
  }

  #log(request: Packet, reply: Packet | string, timeMs: number): void {
    const command = commandsById.get(request.id);
    const answered = typeof reply !== "string";
    const ok = answered && reply.status === Status.success;
    this.#options.logExchange({
      timeMs,
      durationMs: nowMs() - timeMs,
      request:
        `${command?.name ?? hexNumber(request.id, 8)} ${describeFields(command?.request ?? [], request.data)}`.trim(),
      requestHex: toHex(encodePacket(request)),
      reply: !answered
        ? reply
        : ok
          ? describeFields(command?.reply ?? [], reply.data) || "done"
          : describeStatus(reply.status),
      replyHex: answered ? toHex(encodePacket(reply)) : "",
      ok,
    });
  }
}
