import type { Channel, ChannelMessage } from "./channel";

/** The two ends of a channel within one thread. Messages wait for a listener, and never arrive during `send`. */
export function channelPair(): [Channel, Channel] {
  const inboxes = [new Inbox(), new Inbox()] as const;
  const end = (own: Inbox, other: Inbox): Channel => ({
    send: (message) => other.put(message),
    listen: (onMessage, onClose) => own.open((message) => (message === null ? onClose() : onMessage(message))),
    close: () => {
      own.put(null);
      other.put(null);
    },
  });
  return [end(inboxes[0], inboxes[1]), end(inboxes[1], inboxes[0])];
}

/** Null is the last message. */
class Inbox {
  readonly #waiting: (ChannelMessage | null)[] = [];
  #deliver?: (message: ChannelMessage | null) => void;
  #closed = false;

  open(deliver: (message: ChannelMessage | null) => void): void {
    this.#deliver = deliver;
    queueMicrotask(() => this.#drain());
  }

  put(message: ChannelMessage | null): void {
    if (this.#closed) return;
    this.#closed = message === null;
    this.#waiting.push(message);
    queueMicrotask(() => this.#drain());
  }

  #drain(): void {
    while (this.#deliver && this.#waiting.length > 0) this.#deliver(this.#waiting.shift()!);
  }
}
