import { hexNumber, toHex } from "../../../../core/hex";
import { SerialQueue } from "../../../../core/serial-queue";
import { viewOf } from "../../../../core/words";
import { type I2cLink, LinkError } from "../../../transports/links";
import { type Field, fieldIn, fieldsAt, withField } from "../protocol/fields";
import { registerAt } from "../protocol/registers";
import { type LogExchange, logged } from "./logged";

const REGISTER_BYTES = 2;

/** Registers over I2C, one to a transfer. These are SMBus's "read word" and "write word" with the bytes swapped. */
export class RegisterBus {
  readonly #link: I2cLink;
  readonly #log: LogExchange;
  readonly #modifications = new SerialQueue();

  constructor(link: I2cLink, log: LogExchange) {
    this.#link = link;
    this.#log = log;
  }

  async read(address: number): Promise<number> {
    const request = Uint8Array.of(address);
    const reply = await logged(this.#log, {
      request: `read ${nameOf(address)}`,
      requestHex: toHex(request),
      send: async () => {
        const bytes = await this.#link.transfer(request, REGISTER_BYTES);
        if (bytes.length === REGISTER_BYTES) return bytes;
        throw new LinkError("refused", `The camera cut its reply for ${nameOf(address)} short. Check the I2C wiring.`);
      },
      describe: (bytes) => ({ reply: describeWord(address, viewOf(bytes).getUint16(0)), replyHex: toHex(bytes) }),
    });
    return viewOf(reply).getUint16(0);
  }

  async write(address: number, word: number): Promise<void> {
    const request = Uint8Array.of(address, word >> 8, word & 0xff);
    await logged(this.#log, {
      request: `write ${nameOf(address)} = ${describeWord(address, word)}`,
      requestHex: toHex(request),
      send: () => this.#link.transfer(request, 0),
      describe: () => ({ reply: "acknowledged", replyHex: "" }),
    });
  }

  async readField(field: Field): Promise<number> {
    return fieldIn(await this.read(field.register.address), field);
  }

  /** Keeps the register's other bits, of which some are not documented. */
  writeField(field: Field, value: number): Promise<void> {
    const { address } = field.register;
    return this.#modifications.run(async () => {
      const others = isWhole(field) ? 0 : await this.read(address);
      await this.write(address, withField(others, field, value));
    });
  }
}

/** "0x1100 (Snapshot mode 0, Strobe mode 0, Scale mode 1, Metering 1)". */
export function describeWord(address: number, word: number): string {
  const parts = fieldsAt(address).map((field) => (isWhole(field) ? word : `${field.name} ${fieldIn(word, field)}`));
  return `${hexNumber(word, 4)} (${parts.join(", ") || word})`;
}

export function nameOf(address: number): string {
  return registerAt(address)?.name ?? hexNumber(address, 2);
}

function isWhole({ high, low }: Field): boolean {
  return high === 15 && low === 0;
}
