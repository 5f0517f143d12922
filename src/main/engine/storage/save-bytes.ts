import { writeAtomically } from "../../files/write-atomically";

/** Saves what a client made itself. Without `confirmed`, an existing file is refused. */
export function saveBytes(path: string, bytes: Uint8Array, confirmed: boolean): Promise<void> {
  return writeAtomically(path, { overwrite: confirmed }, bytes);
}
