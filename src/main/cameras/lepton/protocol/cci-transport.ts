import { sleep } from "../../../../core/sleep";
import { bytesOf, wordsOf } from "../../../../core/words";
import { type I2cLink, LinkError } from "../../../transports/links";
import { crc16 } from "../../crc16";
import { Stopwatch } from "../../running-time";
import { cciRegisters, dataRegisterFor, STATUS_BOOTED, STATUS_BUSY } from "./cci-registers";
import { type CommandTransport, NO_DATA, type Reply, type Request } from "./command-transport";
import { isRefusal, unlessRefused } from "./refusal";

const POLL_MS = 5;
/** No limit is specified. The longest FFC, of 128 frames, holds a command up for 5.5 s. */
const BUSY_TIMEOUT_MS = 7000;
const READ_ATTEMPTS = 3;

/** The Lepton's own command and control interface, on I2C. */
export class CciTransport implements CommandTransport {
  readonly kind = "i2c";
  readonly path: string;
  readonly #link: I2cLink;

  constructor(link: I2cLink, path: string) {
    this.#link = link;
    this.path = path;
  }

  async send({ word, data, replyBytes, unanswered }: Request): Promise<Reply> {
    // Also outwaits a command that was given up on, whose result would otherwise pass for this one's.
    await this.#idleStatus();
    if (data.length > 0) await this.#write(dataRegisterFor(data.length), ...wordsOf(data));
    await this.#write(cciRegisters.length, (data.length || replyBytes) / 2);
    await this.#write(cciRegisters.command, word);
    if (unanswered) return { result: 0, data: NO_DATA };
    const result = ((await this.#idleStatus()) << 16) >> 24;
    // After an error the data registers still hold an earlier reply.
    return { result, data: result === 0 && replyBytes > 0 ? await this.#fetch(replyBytes) : NO_DATA };
  }

  async isReady(): Promise<boolean> {
    const [status = 0] = (await unlessRefused(this.#read(cciRegisters.status, 1))) ?? [];
    return (status & (STATUS_BOOTED | STATUS_BUSY)) === STATUS_BOOTED;
  }

  async wake(): Promise<void> {
    // The first write only supplies the clock pulse that a sleeping camera needs, and may go unacknowledged.
    await unlessRefused(this.#write(cciRegisters.power, 0));
    await unlessRefused(this.#write(cciRegisters.power, 0));
  }

  async #idleStatus(): Promise<number> {
    const waited = new Stopwatch();
    for (;;) {
      const [status] = (await unlessRefused(this.#read(cciRegisters.status, 1))) ?? [];
      if (status !== undefined && !(status & STATUS_BUSY)) return status;
      if (waited.elapsedMs() > BUSY_TIMEOUT_MS) {
        const what = status === undefined ? "does not answer. Check its wiring" : "stays busy. Switch it off and on";
        throw new LinkError("timeout", `The camera on ${this.path} ${what}.`);
      }
      await sleep(POLL_MS);
    }
  }

  async #fetch(byteLength: number): Promise<Uint8Array> {
    for (let attempt = 1; attempt <= READ_ATTEMPTS; attempt++) {
      try {
        const data = bytesOf(await this.#read(dataRegisterFor(byteLength), byteLength / 2));
        const [crc] = await this.#read(cciRegisters.crc, 1);
        if (crc === 0 || crc === crc16(data, 0)) return data;
      } catch (error) {
        if (!isRefusal(error)) throw error;
      }
    }
    throw new LinkError("refused", `Replies on ${this.path} arrive damaged. Check the I2C wiring and its pull-ups.`);
  }

  async #read(register: number, words: number): Promise<Uint16Array> {
    return wordsOf(await this.#link.transfer(bytesOf(Uint16Array.of(register), "big"), 2 * words), "big");
  }

  async #write(register: number, ...words: number[]): Promise<void> {
    await this.#link.transfer(bytesOf(Uint16Array.of(register, ...words), "big"), 0);
  }
}
