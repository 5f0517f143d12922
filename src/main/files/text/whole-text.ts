import { InputError } from "../../../core/errors";
import type { InputFile } from "../input-file";
import { decodeText } from "./text-encoding";

const LARGEST_TEXT_BYTES = 128 * 1024 * 1024;

export function wholeText(file: InputFile): string {
  if (file.size <= LARGEST_TEXT_BYTES) return decodeText(file.read(0, file.size));
  throw new InputError(`Text over ${LARGEST_TEXT_BYTES >> 20} MiB is not read. Save it as TIFF or NPY.`);
}
