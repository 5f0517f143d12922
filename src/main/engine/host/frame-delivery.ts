import type { FrameEvent } from "../../../api/events";
import { encodeMessage } from "../../../api/message-codec";
import type { EngineMessage } from "../../../api/messages";

/** Sends each client the newest frame when it asks, so that no queue can grow behind a slow one. */
export class FrameDelivery {
  readonly #send: (clients: number[], message: Uint8Array) => void;
  readonly #waiting = new Set<number>();
  readonly #haveNewest = new Set<number>();
  #newest?: FrameEvent;

  constructor(send: (clients: number[], message: Uint8Array) => void) {
    this.#send = send;
  }

  offer(event: FrameEvent): void {
    this.#newest = event;
    this.#haveNewest.clear();
    this.#deliver([...this.#waiting]);
  }

  request(client: number, orCurrent: boolean): void {
    if (this.#newest && (orCurrent || !this.#haveNewest.has(client))) this.#deliver([client]);
    else this.#waiting.add(client);
  }

  forget(client: number): void {
    this.#waiting.delete(client);
    this.#haveNewest.delete(client);
  }

  #deliver(clients: number[]): void {
    if (clients.length === 0) return;
    for (const client of clients) {
      this.#waiting.delete(client);
      this.#haveNewest.add(client);
    }
    this.#send(clients, encodeMessage({ type: "frame", ...this.#newest! } satisfies EngineMessage) as Uint8Array);
  }
}
