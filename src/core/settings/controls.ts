import type { ActionResult, ControlsDescription } from "./descriptors";
import type { Value } from "./value";

export type Progress = (fraction: number) => void;

/** A raw request that has been parsed but not sent, so that it can be guarded first. */
export interface PreparedRequest {
  /** The harm it can do. A request whose effect is unknown has one too. */
  consequence?: string;
  restartsStream?: boolean;
  /** Resolves to the reply in words and hex. */
  send(): Promise<string>;
}

/**
 * A camera's settings, straight to the wire. The engine validates, guards and reads back, and makes one call at a
 * time, so ids are known and values in range. A refusal is an InputError.
 */
export interface Controls {
  readonly description: ControlsDescription;
  /** Sends nothing that changes the camera. */
  read(setting: string): Promise<Value>;
  write(setting: string, value: Value): Promise<void>;
  run(action: string, parameters: Record<string, Value>, progress: Progress): Promise<ActionResult | undefined>;
  readRegister(register: string): Promise<Uint8Array>;
  prepareRegisterWrite(register: string, bytes: Uint8Array): PreparedRequest;
  prepareConsoleLine(line: string): PreparedRequest;
}

/** Older ones are forgotten. */
export const MAX_EXCHANGES = 2000;

/** One request and its reply on a control link. */
export interface Exchange {
  timeMs: number;
  durationMs: number;
  /** Decoded: "bosonSetGainMode mode=1". */
  request: string;
  requestHex: string;
  /** Decoded, or what went wrong. */
  reply: string;
  replyHex: string;
  ok: boolean;
}
