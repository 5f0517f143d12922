import { InputError } from "../../../../core/errors";
import { hexNumber } from "../../../../core/hex";
import { viewOf } from "../../../../core/words";
import { LinkError, type VideoLink } from "../../../transports/links";
import { operationOf, wordFor } from "./command";
import { type CommandTransport, NO_DATA, type Reply, type Request } from "./command-transport";
import { sys } from "./commands";
import {
  ANY_COMMAND_BYTES,
  ANY_COMMAND_HEADER_BYTES,
  ANY_COMMAND_UNIT,
  anyCommandSelectors,
  controlLength,
  controlOf,
  RUN_BYTES,
} from "./extension-units";
import { isRefusal, unlessRefused } from "./refusal";

const STATUS_REQUEST: Request = { word: wordFor(sys.status, "get"), data: NO_DATA, replyBytes: sys.status.byteLength };

/** Commands through the extension units of a PureThermal board. */
export class UsbTransport implements CommandTransport {
  readonly kind = "usb";
  readonly path: string;
  readonly #link: VideoLink;
  /** It keeps the camera's error codes, but firmware before 1.1.0 lacks it. */
  #hasAnyCommandUnit = false;

  constructor(link: VideoLink, path: string) {
    this.#link = link;
    this.path = path;
  }

  async send(request: Request): Promise<Reply> {
    const fits = Math.max(request.data.length, request.replyBytes) <= ANY_COMMAND_BYTES - ANY_COMMAND_HEADER_BYTES;
    const sent = this.#hasAnyCommandUnit && fits ? this.#throughAnyCommandUnit(request) : this.#throughModule(request);
    if (!request.unanswered) return sent;
    await unlessRefused(sent);
    return { result: 0, data: NO_DATA };
  }

  async isReady(): Promise<boolean> {
    if ((await this.#throughModule(STATUS_REQUEST)).result !== 0) return false;
    try {
      this.#hasAnyCommandUnit ||= (await this.#throughAnyCommandUnit(STATUS_REQUEST)).result === 0;
    } catch (error) {
      if (!(error instanceof LinkError) || error.failure === "disconnected") throw error;
    }
    return true;
  }

  async #throughAnyCommandUnit({ word, data, replyBytes }: Request): Promise<Reply> {
    const request = new Uint8Array(ANY_COMMAND_BYTES);
    viewOf(request).setUint16(0, word, true);
    viewOf(request).setUint16(2, data.length || replyBytes, true);
    request.set(data, ANY_COMMAND_HEADER_BYTES);
    await this.#link.setExtension(ANY_COMMAND_UNIT, anyCommandSelectors.load, request);
    const selector = anyCommandSelectors[operationOf(word)!];
    const reply = await this.#link.getExtension(ANY_COMMAND_UNIT, selector, controlLength(ANY_COMMAND_UNIT, selector)!);
    const result = viewOf(reply).getInt32(0, true);
    return { result, data: result === 0 ? reply.slice(ANY_COMMAND_HEADER_BYTES).slice(0, replyBytes) : NO_DATA };
  }

  async #throughModule({ word, data, replyBytes }: Request): Promise<Reply> {
    const control = controlOf(word);
    if (!control) throw new InputError(`This PureThermal board has no way to send ${hexNumber(word, 4)}.`);
    const { unit, selector } = control;
    const operation = operationOf(word);
    try {
      if (operation === "get") return { result: 0, data: await this.#link.getExtension(unit, selector, replyBytes) };
      await this.#link.setExtension(unit, selector, operation === "run" ? new Uint8Array(RUN_BYTES) : data);
      return { result: 0, data: NO_DATA };
    } catch (error) {
      // Here a stall is all that is left of the camera's error.
      if (isRefusal(error)) return { data: NO_DATA };
      throw error;
    }
  }
}
