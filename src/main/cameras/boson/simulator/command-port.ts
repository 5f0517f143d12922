import { InputError } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import type { SerialPort, SerialReply } from "../../../simulation/simulated-device";
import { type Command, commandsById, getterOf, isRead } from "../protocol/commands";
import { DEFAULT_BAUD_RATE, FfcState } from "../protocol/constants";
import { byteLengthOf, decodeFields, encodeFields, type FieldValue, fitsFields } from "../protocol/fields";
import { encodePacket, type Packet, PacketReader, REQUEST_STATUS } from "../protocol/packet";
import { Refusal, Status } from "../protocol/refusal";
import { admit } from "./limits";
import type { Handlers, Machine } from "./machine";

/** The core's end of the serial link. */
export class CommandPort implements SerialPort {
  readonly baudRate = DEFAULT_BAUD_RATE;
  readonly #machine: Machine;
  readonly #handlers: Handlers;
  readonly #reader = new PacketReader();

  constructor(machine: Machine, handlers: Handlers) {
    this.#machine = machine;
    this.#handlers = handlers;
  }

  receive(bytes: Uint8Array): SerialReply[] {
    if (this.#machine.booting) return [];
    return this.#reader.push(bytes).map((request) => {
      const { logic, store } = this.#machine;
      logic.advance(nowMs());
      // An automatic FFC holds replies back until it is over.
      const held = logic.ffc.automatic && logic.ffcStateAt(logic.timeMs) === FfcState.running;
      const delayMs = held ? logic.ffc.endMs - logic.timeMs : 0;
      const reply = { ...request, ...this.#answer(request) };
      store.set("bosonGetLastCommand", [request.sequence, request.id]);
      this.#machine.logic.advance(nowMs());
      return { bytes: encodePacket(reply), delayMs };
    });
  }

  #answer({ id, status, data }: Packet): Pick<Packet, "status" | "data"> {
    try {
      const command = commandsById.get(id);
      if (status !== REQUEST_STATUS) throw new Refusal(Status.badRequestStatus);
      if (!command) throw new Refusal(Status.unknownCommand);
      if (!fitsFields(command.request, data.length)) {
        throw new Refusal(data.length < byteLengthOf(command.request) ? Status.tooFewBytes : Status.tooManyBytes);
      }
      const reply = this.#run(command, decodeFields(command.request, data) as number[]);
      return {
        status: Status.success,
        data: encodeFields(command.reply, command.reply.length > 0 ? (reply as FieldValue[]) : []),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Any other input error is a result that does not fit its field.
      return { status: error instanceof Refusal ? error.status : Status.outOfRange, data: new Uint8Array() };
    }
  }

  #run(command: Command, request: number[]): unknown {
    const { build, store, imager } = this.#machine;
    const status = admit(command.name, request, build);
    if (status !== Status.success) throw new Refusal(status);
    if (!isRead(command)) imager.forgetStatistics();
    const handler = this.#handlers[command.name];
    if (handler) return handler(...(request as never[]));
    const getter = getterOf(command);
    if (getter)
      store.set(getter.name, request.slice(getter.request.length), ...request.slice(0, getter.request.length));
    return store.all(command.name, ...request);
  }
}
