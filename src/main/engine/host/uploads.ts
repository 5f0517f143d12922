import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../../../core/errors";
import { checkReserve } from "../../files/disk-reserve";
import { writeAtomically } from "../../files/write-atomically";
import type { DataFolder } from "../storage/data-folder";
import { freePathFor } from "../storage/file-names";
import type { FileAccess } from "./file-access";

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
