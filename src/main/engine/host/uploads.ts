import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { lstat, mkdir, readdir, rm } from "node:fs/promises";
import { basename, dirname, extname, join, parse } from "node:path";
import { InputError } from "../../../core/errors";
import { checkReserve } from "../../files/disk-reserve";
import { writeAtomically } from "../../files/write-atomically";
import type { DataFolder } from "../storage/data-folder";
import { freePathFor } from "../storage/file-names";
import type { FileAccess } from "./file-access";

/** Keeps what browsers upload. Nothing is ever replaced, and a file that is sent again is kept once. */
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
    const isNumbered = folder === root && basename(path) !== name;
    const earlier = isNumbered ? await earlierCopy(path) : undefined;
    if (earlier) await rm(path);
    return earlier ?? path;
  }

  #root(): Promise<string> {
    return this.#access.forWriting(this.#folder.imports);
  }
}

/** For "a_3.jpg": whichever of "a.jpg" and "a_2.jpg" has the same bytes. */
async function earlierCopy(path: string): Promise<string | undefined> {
  const { dir, name, ext } = parse(path);
  const split = (stem: string): [string, number] => {
    const [, base = stem, number = 1] = /^(.+)_(\d+)$/.exec(stem) ?? [];
    return [base, Number(number)];
  };
  const [base, number] = split(name);
  const isEarlier = (stem: string): boolean => stem === base || (split(stem)[0] === base && split(stem)[1] < number);
  const { size } = await lstat(path);
  let digest: string | undefined;
  for (const entry of await readdir(dir)) {
    const other = join(dir, entry);
    if (other === path || extname(entry) !== ext || !isEarlier(parse(entry).name)) continue;
    const stats = await lstat(other).catch(() => undefined);
    if (!stats?.isFile() || stats.size !== size) continue;
    digest ??= await digestOf(path);
    if (digest === (await digestOf(other))) return other;
  }
  return undefined;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}
