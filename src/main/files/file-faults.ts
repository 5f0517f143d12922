import { InputError } from "../../core/errors";

/** For a message, which must stay on one line whatever a file is called or holds. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

export function damaged(what: string): InputError {
  return new InputError(`The file is damaged: ${what}. Copy it again from where it came from.`);
}

/** The code of an error from the operating system, such as "ENOENT". */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error ? (error as NodeJS.ErrnoException).code : undefined;
}

const readFaults: Record<string, string> = {
  ENOENT: "There is no such file. Check its name and folder.",
  ENOTDIR: "There is no such file. Check its name and folder.",
  EACCES: "You have no permission to read it.",
  EPERM: "You have no permission to read it.",
};

/** Runs a reader, and puts the file's name before what goes wrong. */
export async function reading<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const code = systemCodeOf(error);
    let fault = error;
    if (code) fault = new InputError(readFaults[code] ?? `It cannot be read (${code}). Check the disk it is on.`);
    // Buffers check their own bounds, which spares every parser a test before each field.
    else if (error instanceof RangeError) fault = damaged("a field lies outside its data");
    if (fault instanceof InputError) fault.message = printable(`${name}: ${fault.message}`);
    throw fault;
  }
}
