import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { reading } from "../../files/file-faults";

/** A whole file that the user named, such as a profile or a palette. */
export function readSmallFile(path: string): Promise<Buffer> {
  return reading(basename(path), async () => {
    const stats = await stat(path);
    if (!stats.isFile()) throw new InputError("This is a folder or a device. Name a file.");
    if (stats.size > limits.messageBytes) {
      throw new InputError(`It is over ${limits.messageBytes >> 20} MiB, the limit. Check that it is the right file.`);
    }
    return readFile(path);
  });
}
