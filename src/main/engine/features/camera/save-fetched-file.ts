import { win32 } from "node:path";
import { writeAtomically } from "../../../files/write-atomically";

/** Saves a file that a camera sent, to `path` or else under its own name in the working folder. Gives the path. */
export async function saveFetchedFile(
  name: string,
  bytes: Uint8Array,
  // Windows' rules know both separators, so the name cannot lead to another folder anywhere.
  { path = win32.basename(name), overwrite }: { path?: string; overwrite: boolean },
): Promise<string> {
  await writeAtomically(path, { overwrite }, bytes);
  return path;
}
