import { InputError } from "../../../../core/errors";

export const results = {
  ok: 0,
  general: -1,
  notReady: -2,
  range: -3,
  dataSize: -6,
  unknownCommand: -7,
  unsupported: -8,
  otpWrite: -15,
  otpBlank: -18,
} as const;

const MEANINGS: Record<number, string> = {
  [results.general]: "it reports a general error",
  [results.notReady]: "it is not ready",
  [results.range]: "a value is out of range",
  [-4]: "a checksum is wrong",
  [-5]: "a pointer is bad",
  [results.dataSize]: "the data has the wrong length",
  [results.unknownCommand]: "this model does not know the command",
  [results.unsupported]: "this model does not support it",
  [-9]: "a value is out of range",
  [-11]: "it is not allowed in the camera's present state",
  [results.otpWrite]: "the one-time memory could not be written, which takes 5.9 V on pin 17 and works only once",
  [-16]: "the one-time memory could not be read",
  [results.otpBlank]: "the one-time memory is blank",
  [-80]: "it would divide by zero",
  [-109]: "it timed out",
  [-126]: "it was cancelled",
};

/** The camera received a command and answered with an error. */
export class CommandRefused extends InputError {
  override readonly name: string = "CommandRefused";
  /** Absent where the link loses it. */
  readonly result?: number;

  constructor(command: string, result?: number) {
    const why = result === undefined ? "" : `: ${MEANINGS[result] ?? "it reports a fault"} (error ${result})`;
    super(`The camera refused ${command}${why}.`);
    this.result = result;
  }
}
