import type { Channel, ChannelMessage } from "../../../api/channel";
import type { EventName, Events, Notice } from "../../../api/events";
import { encodeMessage } from "../../../api/message-codec";
import { InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";

const MAX_UNHEARD_NOTICES = 20;

/** Everyone who is connected, by number. */
export class Clients {
  readonly #channels = new Map<number, Channel>();
  readonly #onNotice: (notice: Notice) => void;
  #unheard: Notice[] = [];
  #joined = 0;

  constructor(onNotice: (notice: Notice) => void) {
    this.#onNotice = onNotice;
  }

  add(channel: Channel): number {
    if (this.#channels.size >= limits.clients) {
      throw new InputError(`No more than ${limits.clients} clients can be connected at once. Close another first.`);
    }
    const client = ++this.#joined;
    this.#channels.set(client, channel);
    for (const notice of this.#unheard) this.tell(client, "notice", notice);
    this.#unheard = [];
    return client;
  }

  remove(client: number): void {
    this.#channels.delete(client);
  }

  closeAll(): void {
    for (const channel of this.#channels.values()) channel.close();
  }

  sendTo(clients: Iterable<number>, message: ChannelMessage): void {
    for (const client of clients) this.#channels.get(client)?.send(message);
  }

  tell<Name extends EventName>(client: number, name: Name, data: Events[Name]): void {
    this.sendTo([client], encodeMessage({ type: "event", name, data }));
  }

  broadcast<Name extends EventName>(name: Name, data: Events[Name], except?: number): void {
    const others = [...this.#channels.keys()].filter((client) => client !== except);
    if (others.length > 0) this.sendTo(others, encodeMessage({ type: "event", name, data }));
  }

  /** With nobody connected, it is kept for the next client. */
  notify({ stack, ...notice }: Notice): void {
    this.#onNotice(stack ? { ...notice, stack } : notice);
    if (this.#channels.size > 0) this.broadcast("notice", notice);
    else this.#unheard = [...this.#unheard, notice].slice(-MAX_UNHEARD_NOTICES);
  }
}
