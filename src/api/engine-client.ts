import { InputError } from "../core/errors";
import { Caller, type CallOptions } from "./calls";
import type { Channel } from "./channel";
import type { CommandInput, CommandName, CommandResult } from "./commands/commands";
import type { Events, FrameEvent } from "./events";
import { decodeMessage, encodeMessage } from "./message-codec";
import type { ClientMessage, EngineMessage } from "./messages";

export type ClientEvents = Events & { connection: { connected: boolean } };

/** The next frame is asked for once every listener has returned, or its promise has settled. */
export type FrameListener = (event: FrameEvent) => void | Promise<void>;

/** The typed way to an engine, wherever it runs. Listeners outlast a change of channel. */
export class EngineClient {
  readonly #caller = new Caller((message) => this.#send(message));
  readonly #listeners = new Map<string, Set<(data: never) => void>>();
  readonly #watchers = new Map<string, Set<FrameListener>>();
  #channel?: Channel;

  get connected(): boolean {
    return this.#channel !== undefined;
  }

  /** Closes the channel before, if there was one. */
  connect(channel: Channel): void {
    this.disconnect();
    this.#channel = channel;
    this.#emit("connection", { connected: true });
    channel.listen(
      (message) => this.#channel === channel && this.#receive(decodeMessage(message) as EngineMessage),
      () => this.#channel === channel && this.disconnect(),
    );
    for (const source of this.#watchers.keys()) this.#send({ type: "watch", source });
  }

  disconnect(): void {
    const channel = this.#channel;
    if (!channel) return;
    this.#channel = undefined;
    channel.close();
    this.#caller.failAll(new InputError("The connection to Graybody's engine was lost."));
    this.#emit("connection", { connected: false });
  }

  async call<Name extends CommandName>(
    command: Name,
    input: CommandInput<Name>,
    options?: CallOptions,
  ): Promise<CommandResult<Name>> {
    if (!this.#channel) throw new InputError("Graybody's engine is not connected.");
    return (await this.#caller.call(command, input, options)) as CommandResult<Name>;
  }

  /** Returns a function that unsubscribes. */
  on<Name extends keyof ClientEvents>(name: Name, listener: (data: ClientEvents[Name]) => void): () => void {
    const listeners = this.#listeners.get(name) ?? new Set();
    this.#listeners.set(name, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  /** Brings the current frame, and then the newest each time the last has been dealt with. Returns a function to stop. */
  watch(source: string, listener: FrameListener): () => void {
    const listeners = this.#watchers.get(source) ?? new Set();
    this.#watchers.set(source, listeners.add(listener));
    this.#send({ type: "watch", source });
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.#watchers.delete(source);
    };
  }

  #receive(message: EngineMessage): void {
    if (message.type === "frame") void this.#deliver(message);
    else if (message.type === "event") this.#emit(message.name, message.data);
    else this.#caller.receive(message);
  }

  async #deliver(event: FrameEvent): Promise<void> {
    const { source } = event;
    try {
      await Promise.all([...(this.#watchers.get(source) ?? [])].map((listener) => listener(event)));
    } finally {
      if (this.#watchers.has(source)) this.#send({ type: "next-frame", source });
    }
  }

  #emit(name: keyof ClientEvents, data: unknown): void {
    for (const listener of this.#listeners.get(name) ?? []) listener(data as never);
  }

  #send(message: ClientMessage): void {
    this.#channel?.send(encodeMessage(message));
  }
}
