import { mkdir } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { InputError } from "../../../core/errors";
import { checkReserve } from "../../files/disk-reserve";
import { writeAtomically } from "../../files/write-atomically";
import type { DataFolder } from "../storage/data-folder";
import { freePath } from "../storage/file-names";
import type { FileAccess } from "./file-access";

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

/** Keeps what browsers upload. Nothing is ever replaced. */
export class Imports {
  readonly #folder: DataFolder;
  readonly #access: FileAccess;

  constructor(folder: DataFolder, access: FileAccess) {
    this.#folder = folder;
    this.#access = access;
  }

  async addFolder(name: string): Promise<string> {
    const path = await freePathFor(await this.#root(), name);
    await mkdir(path);
    return path;
  }

  /** The file appears whole or not at all. `inFolder` is a path that `addFolder` gave. */
  async addFile(name: string, bytes: AsyncIterable<Uint8Array>, inFolder?: string, declaredBytes = 0): Promise<string> {
    const root = await this.#root();
    const folder = inFolder === undefined ? root : await this.#access.forWriting(inFolder);
    if (folder !== root && dirname(folder) !== root) throw new InputError(`Uploads can go only into ${root}.`);
    const path = await freePathFor(folder, name);
    await checkReserve(path, declaredBytes);
    await writeAtomically(path, { overwrite: false, keepsReserve: "always" }, async (output) => {
      for await (const chunk of bytes) await output.append(chunk);
    });
    return path;
  }

  #root(): Promise<string> {
    return this.#access.forWriting(this.#folder.imports);
  }
}
