import { lstat, mkdir } from "node:fs/promises";
import { extname, join, parse } from "node:path";
import { InputError } from "../../../core/errors";
import { claimName } from "../../files/claims";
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
/** How long other threads and processes keep off a name, by when its file is there. */
const NAME_CLAIM_MS = 60_000;

/** A path in that folder that is not in use, numbered if need be. Creates the folder. */
export async function freePath(folder: string, stem: string, ending: string): Promise<string> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`${folder} cannot be created (${systemCodeOf(error)}). Choose another data folder (--data).`);
  });
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? `_${number}` : ""}${ending}`);
    if (promised.includes(path) || (await exists(path))) continue;
    const release = claimName(path);
    if (!release) continue;
    // Another process may have made the file and ended since the first look.
    if (await exists(path)) {
      release();
      continue;
    }
    setTimeout(release, NAME_CLAIM_MS).unref();
    if (promised.push(path) > MAX_PROMISED) promised.shift();
    return path;
  }
}

/** Where a recording or a log goes on that cannot stay in its file: "run_continued.mcap". Creates the folder. */
export function continuedPath(path: string): Promise<string> {
  const { dir, name, ext } = parse(path);
  return freePath(dir || ".", `${name.replace(/_continued(_\d+)?$/, "")}_continued`, ext);
}

async function exists(path: string): Promise<boolean> {
  return (await lstat(path).catch(() => undefined)) !== undefined;
}

/** In characters of up to four bytes, under the 255 bytes that file systems allow. */
const MAX_STEM_LENGTH = 50;
const MAX_ENDING_LENGTH = 10;

/** A free path for a name that a client chose, which is kept as far as every system allows. */
export function freePathFor(folder: string, name: string): Promise<string> {
  const plain = name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "-").replace(/^[. ]+|[. ]+$/g, "");
  const ending = extname(plain).length <= MAX_ENDING_LENGTH ? extname(plain) : "";
  // The end is what tells the frames of a folder apart.
  const stem = [...plain.slice(0, plain.length - ending.length)].slice(-MAX_STEM_LENGTH).join("");
  return freePath(folder, stem || "untitled", ending);
}
