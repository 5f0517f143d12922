import { InputError } from "../../../../core/errors";
import type { Progress } from "../../../../core/settings/controls";
import type { BosonClient } from "../protocol/client";
import { CHUNK_BYTES, STORE_BYTES, STORE_ROOT, StoreState } from "../protocol/constants";
import { Refusal } from "../protocol/refusal";

const MAX_ENTRIES = 4096;

/** The full path of a name in the scratchpad, which it may not leave. */
export function storePath(name: string): string {
  const parts = name
    .replace(new RegExp(`^${STORE_ROOT}(/|$)`), "")
    .split("/")
    .filter((part) => part !== "" && part !== ".");
  if (parts.includes("..") || name.includes("\0"))
    throw new InputError(`"${name}" is not a name in the scratchpad. Give one such as notes/a.txt.`);
  return [STORE_ROOT, ...parts].join("/");
}

export async function isMounted(client: BosonClient): Promise<boolean> {
  return (await client.number("jffs2GetState")) === StoreState.mounted;
}

/** Mounting can format the flash, so reading never does it unasked. */
async function requireMounted(client: BosonClient): Promise<void> {
  if (!(await isMounted(client))) throw new InputError("The Boson's scratchpad is not mounted. Run files.mount first.");
}

export async function listFolder(client: BosonClient, name: string): Promise<string[]> {
  await requireMounted(client);
  await mustExist(name, client.call("fileOpsCd", storePath(name)));
  const names: string[] = [];
  for (let entry = await client.text("fileOpsDir"); entry !== ""; entry = await client.text("fileOpsDir")) {
    if (names.push(entry) > MAX_ENTRIES)
      throw new InputError("The Boson's list of files does not end. Restart the core.");
  }
  return names.filter((entry) => entry !== "." && entry !== "..");
}

export async function uploadFile(
  client: BosonClient,
  name: string,
  content: Uint8Array,
  progress: Progress,
): Promise<void> {
  const path = storePath(name);
  if (!(await isMounted(client))) await client.call("jffs2Mount");
  await withFile(client, path, "w", async (handle) => {
    for (let at = 0; at < content.length; at += CHUNK_BYTES) {
      const chunk = content.subarray(at, at + CHUNK_BYTES);
      await client.call("fileOpsFwrite", handle, chunk.length, chunk);
      progress((at + chunk.length) / content.length);
    }
  });
  const stored = await client.number("fileOpsGetFileSize", path);
  if (stored !== content.length)
    throw new InputError(
      `Only ${stored} of the ${content.length} bytes of ${name} were stored. Delete files to make room.`,
    );
}

export async function downloadFile(client: BosonClient, name: string, progress: Progress): Promise<Uint8Array> {
  const path = storePath(name);
  await requireMounted(client);
  const size = await mustExist(name, client.number("fileOpsGetFileSize", path));
  if (size > 2 * STORE_BYTES)
    throw new InputError(`The Boson gives ${name} a size of ${size} bytes, which its scratchpad cannot hold.`);
  const content = new Uint8Array(size);
  await withFile(client, path, "r", async (handle) => {
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      const length = Math.min(CHUNK_BYTES, size - at);
      const [buffer, count] = await client.call("fileOpsFread", handle, length);
      if (count !== length)
        throw new InputError(`${name} ended after ${at + Number(count)} of its ${size} bytes. Try again.`);
      content.set((buffer as Uint8Array).subarray(0, length), at);
      progress((at + length) / size);
    }
  });
  return content;
}

/** The core has few handles, so one is given back even after a failure. */
async function withFile(
  client: BosonClient,
  path: string,
  mode: "r" | "w",
  use: (handle: number) => Promise<void>,
): Promise<void> {
  const handle = await client.number("fileOpsFopen", path, mode);
  try {
    await use(handle);
  } catch (error) {
    await client.call("fileOpsFclose", handle).catch(() => undefined);
    throw error;
  }
  await client.call("fileOpsFclose", handle);
}

async function mustExist<Result>(name: string, request: Promise<Result>): Promise<Result> {
  try {
    return await request;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError(`The Boson cannot open "${name}". Run files.list to see what its scratchpad holds.`, {
      cause: error,
    });
  }
}
