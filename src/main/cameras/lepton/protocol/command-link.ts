import { messageOf } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { toHex } from "../../../../core/hex";
import { SerialQueue } from "../../../../core/serial-queue";
import type { Exchange } from "../../../../core/settings/controls";
import { sleep } from "../../../../core/sleep";
import { LinkError } from "../../../transports/links";
import { Stopwatch } from "../../running-time";
import { jobStates } from "./codes";
import { type Command, operationOf, wordFor } from "./command";
import { CommandRefused } from "./command-refused";
import { type CommandTransport, NO_DATA, type Reply, type Request } from "./command-transport";
import { sys } from "./commands";
import { describeData, describeWord } from "./describe-request";
import { decodePayload } from "./payload";
import { isRefusal } from "./refusal";

const BOOT_TIMEOUT_MS = 15_000;
/** By then a camera that was merely starting has answered, so a silent one may be powered down. */
const WAKE_AFTER_MS = 5000;
const JOB_TIMEOUT_MS = 10_000;
const POLL_MS = 50;

/** Sends commands in turn, logs them, and turns error codes into words. */
export class CommandLink {
  readonly transport: CommandTransport;
  readonly #log: (exchange: Exchange) => void;
  readonly #queue = new SerialQueue();

  constructor(transport: CommandTransport, log: (exchange: Exchange) => void) {
    this.transport = transport;
    this.#log = log;
  }

  send(request: Request): Promise<Uint8Array> {
    return this.#queue.run(async () => {
      const timeMs = nowMs();
      const { word, data } = request;
      const log = (ok: boolean, reply: string, bytes: Uint8Array): void =>
        this.#log({
          timeMs,
          durationMs: nowMs() - timeMs,
          request: `${describeWord(word)} ${describeData(word, data)}`.trim(),
          requestHex: toHex(Uint8Array.of(word >> 8, word & 0xff, ...data)),
          reply,
          replyHex: toHex(bytes),
          ok,
        });
      try {
        const reply = await this.#deliver(request);
        if (reply.result !== 0) throw new CommandRefused(describeWord(word), reply.result);
        log(true, describeData(word, reply.data) || "done", reply.data);
        return reply.data;
      } catch (error) {
        log(false, messageOf(error), NO_DATA);
        throw error;
      }
    });
  }

  getBytes(command: Command): Promise<Uint8Array> {
    return this.send({ word: wordFor(command, "get"), data: NO_DATA, replyBytes: command.byteLength });
  }

  async get<Field extends string>(command: Command<Field>): Promise<Record<Field, number>> {
    return decodePayload(command.fields, await this.getBytes(command));
  }

  async value(command: Command<"value">): Promise<number> {
    return (await this.get(command)).value;
  }

  async waitForBoot(signal?: AbortSignal): Promise<void> {
    const waited = new Stopwatch();
    let woken = false;
    while (!(await this.#queue.run(() => this.transport.isReady()))) {
      const waitedMs = waited.elapsedMs();
      if (signal?.aborted || waitedMs > BOOT_TIMEOUT_MS) {
        throw new LinkError(
          "timeout",
          `No Lepton answers on ${this.transport.path}. Check its power and clock, and that it sits fully in its socket.`,
        );
      }
      if (!woken && waitedMs > WAKE_AFTER_MS) {
        woken = true;
        await this.#queue.run(async () => this.transport.wake?.());
      }
      await sleep(POLL_MS, signal);
    }
    // The FFC at start-up is the last step of booting. If it failed, the camera is still worth reaching.
    await this.waitForJob(sys.ffcStatus);
  }

  /** Polls a status command until the camera is no longer busy, and resolves to its last state. */
  async waitForJob(status: Command<"value">): Promise<number> {
    const waited = new Stopwatch();
    for (;;) {
      const state = await this.value(status);
      if (state <= jobStates.ready) return state;
      if (waited.elapsedMs() > JOB_TIMEOUT_MS) {
        throw new LinkError("timeout", `The camera on ${this.transport.path} stays busy. Switch it off and on.`);
      }
      await sleep(POLL_MS);
    }
  }

  /** A lost get or set is tried once more. A run is not, since it may have happened. */
  async #deliver(request: Request): Promise<Reply> {
    if (operationOf(request.word) === "run") return this.transport.send(request);
    try {
      const reply = await this.transport.send(request);
      if (reply.result !== undefined) return reply;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    return this.transport.send(request);
  }
}
