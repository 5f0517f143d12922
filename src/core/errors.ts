/** The input or the device is at fault. The message is one plain line that names the cause and the fix. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The request itself is malformed: an unknown option, a value of the wrong kind. */
export class UsageError extends InputError {
  override readonly name: string = "UsageError";
}

/** The request could harm the camera or destroy data, and was not confirmed. The message names the consequence. */
export class ConfirmationRequired extends InputError {
  override readonly name: string = "ConfirmationRequired";
}

/** No reader knows the file. It may be a headerless capture, which opens once the user names its layout. */
export class UnknownFormat extends InputError {
  override readonly name: string = "UnknownFormat";
}

/** Damage has taken some of a file's frames. Reading can go on at `next`. */
export class LostFrames extends InputError {
  readonly next: number;

  constructor(first: number, next: number) {
    super(`Frames ${first} to ${next - 1} are damaged, and are left out.`);
    this.next = next;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For the log. */
export function stackOf(error: unknown): string {
  return (error instanceof Error && error.stack) || messageOf(error);
}
