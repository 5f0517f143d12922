import { basename } from "node:path";
import { InputError, UnknownFormat } from "../../core/errors";
import { reading } from "./file-faults";
import type { FileContents, OpenFileOptions } from "./format";
import { readers } from "./formats";
import { InputFile } from "./input-file";

const HEAD_BYTES = 4096;

/** One file through the reader that recognises it. Closing the contents closes the file. */
export function readContents(path: string, options: OpenFileOptions): Promise<FileContents> {
  return reading(basename(path), async () => {
    const file = new InputFile(path);
    try {
      if (file.size === 0) throw new InputError("The file is empty. Save or copy it again.");
      const head = file.read(0, HEAD_BYTES);
      const reader = readers.find((candidate) => candidate.recognises(head));
      if (!reader) {
        throw new UnknownFormat("Graybody does not know this format. If it is a raw capture, name its layout (--as).");
      }
      const contents = await (await reader.load())(file, options);
      const { timeline } = contents;
      return {
        ...contents,
        timeline: { ...timeline, read: (index) => reading(file.name, () => timeline.read(index)) },
        close: async () => {
          file.close();
          await contents.close?.();
        },
      };
    } catch (error) {
      file.close();
      throw error;
    }
  });
}
