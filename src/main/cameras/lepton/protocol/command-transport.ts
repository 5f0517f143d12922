export interface Request {
  /** With its operation and protection bits. */
  word: number;
  /** What a set sends, little-endian. Empty otherwise. */
  data: Uint8Array;
  /** What a get returns. 0 otherwise. */
  replyBytes: number;
  /** The camera stops or restarts instead of answering. */
  unanswered?: boolean;
}

export interface Reply {
  /** 0 is success. Absent for an error whose code the link loses. */
  result?: number;
  data: Uint8Array;
}

/** Carries commands to a Lepton, one at a time. */
export interface CommandTransport {
  readonly kind: "i2c" | "usb";
  /** Names the link in messages. */
  readonly path: string;
  send(request: Request): Promise<Reply>;
  /** One look at whether the camera has booted and takes commands. */
  isReady(): Promise<boolean>;
  /** Rouses a camera that is powered down, where the link can. */
  wake?(): Promise<void>;
}

export const NO_DATA: Uint8Array = new Uint8Array(0);
