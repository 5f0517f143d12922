import { mkdir, readdir, readFile, rename } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { crc32 } from "node:zlib";
import { z } from "zod";
import type { Notice } from "../../../api/events";
import { InputError, messageOf } from "../../../core/errors";
import { systemCodeOf } from "../../files/file-faults";
import { writeAtomically, writing } from "../../files/write-atomically";
import { parseStored } from "./stored-format";

// A bundle holds data with pixels, which nobody edits by hand: one line of JSON with the format, its version and a
// checksum, and then a binary message of api/message-codec.ts. The checksum stands in for a schema.

export interface BundleFormat {
  /** "analysis-result". */
  noun: string;
  version: number;
}

const headSchema = z.object({ crc32: z.int() });
const NEWLINE = 10;

export async function writeBundle(path: string, { noun, version }: BundleFormat, body: Uint8Array): Promise<void> {
  const head = `${JSON.stringify({ format: `graybody-${noun}`, version, crc32: crc32(body) })}\n`;
  await writing(path, mkdir(dirname(path), { recursive: true }));
  await writeAtomically(path, { overwrite: true }, async (output) => {
    await output.append(head);
    await output.append(body);
  });
}

/** Throws an InputError for one that is damaged, or from a newer Graybody. */
export async function readBundle(path: string, format: BundleFormat): Promise<Uint8Array> {
  const bytes = await readFile(path);
  const bodyAt = bytes.indexOf(NEWLINE) + 1;
  const head = parseStored({ ...format, schema: headSchema }, bytes.toString("utf8", 0, bodyAt), basename(path));
  const body = bytes.subarray(bodyAt);
  if (crc32(body) !== head.crc32) throw new InputError(`${basename(path)} is damaged.`);
  return body;
}

/** Undefined for one that cannot be read. That is reported, and set aside so that it is reported only once. */
export async function readBundleOrSetAside(
  path: string,
  format: BundleFormat,
  notify: (notice: Notice) => void,
): Promise<Uint8Array | undefined> {
  try {
    return await readBundle(path, format);
  } catch (error) {
    const aside = `${path}.${Date.now()}.damaged`;
    const isMoved =
      error instanceof InputError &&
      (await rename(path, aside).then(
        () => true,
        () => false,
      ));
    notify({
      level: "warning",
      message: `${messageOf(error)} ${isMoved ? `It was set aside as ${aside}.` : "It is left out."}`,
    });
    return undefined;
  }
}

/** The names, without the ending, of the bundles in a folder that may not exist yet. */
export async function bundleNames(folder: string, ending: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    if (["ENOENT", "ENOTDIR"].includes(systemCodeOf(error) ?? "")) return [];
    throw error;
  });
  return names.filter((name) => name.endsWith(ending)).map((name) => name.slice(0, -ending.length));
}
