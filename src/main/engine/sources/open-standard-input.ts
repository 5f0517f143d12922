import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { openFile } from "../../files/open-file";
import { decoderMaker } from "./layouts";
import { pipeSource } from "./pipe-source";

const NAME = "standard input";

export async function openStandardInput(layout: string | undefined, scale: number | undefined): Promise<Source> {
  if (layout) return pipeSource(NAME, layout, (await decoderMaker(layout, scale))(), process.stdin);

  // File readers seek, so the bytes are kept in a temporary file for as long as the source is open.
  const folder = await mkdtemp(join(tmpdir(), "graybody-"));
  const path = join(folder, NAME);
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    await pipeline(process.stdin, createWriteStream(path));
    const source = await openFile(path, { kelvinPerCount: scale });
    return { ...source, close: () => source.close().finally(remove) };
  } catch (error) {
    await remove();
    if (error instanceof InputError) error.message = error.message.replaceAll(path, NAME);
    throw error;
  }
}
