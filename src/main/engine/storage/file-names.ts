import { lstat, mkdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../../core/errors";
import { systemCodeOf } from "../../files/file-faults";

const MAX_NAME_LENGTH = 60;

/** Any text as part of a file name that every system accepts. */
export function safeFileName(text: string): string {
  const name = [...text.replace(/[^\p{L}\p{N}._]+/gu, "-")].slice(0, MAX_NAME_LENGTH).join("");
  return name.replace(/^[-.]+|[-.]+$/g, "") || "untitled";
}

/** "Boson-640_2031-05-04_14-03-59", in local time. */
export function timedFileName(subject: string, time = new Date()): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString();
  const stem = safeFileName(subject.replace(/\.[a-z]\w{1,4}$/i, ""));
  return `${stem}_${local.slice(0, 10)}_${local.slice(11, 19).replaceAll(":", "-")}`;
}

/** Those given out lately, whose files may not exist yet. */
const promised: string[] = [];
const MAX_PROMISED = 100;

/** A path in that folder that is not in use, numbered if need be. Creates the folder. */
export async function freePath(folder: string, stem: string, ending: string): Promise<string> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`${folder} cannot be created (${systemCodeOf(error)}). Choose another data folder (--data).`);
  });
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? `_${number}` : ""}${ending}`);
    if ((await lstat(path).catch(() => undefined)) || promised.includes(path)) continue;
    if (promised.push(path) > MAX_PROMISED) promised.shift();
    return path;
  }
}
