export type ChannelMessage = string | Uint8Array;

/** An ordered two-way link between one client and the engine: a WebSocket, or a message port in Electron. */
export interface Channel {
  /** Does nothing once the channel has closed. */
  send(message: ChannelMessage): void;
  /** Called once. `onClose` follows the last message, whichever end closed. */
  listen(onMessage: (message: ChannelMessage) => void, onClose: () => void): void;
  close(): void;
}
