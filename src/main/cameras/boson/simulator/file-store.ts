import { CHUNK_BYTES, STORE_BYTES, STORE_ROOT, StoreState } from "../protocol/constants";
import { Refusal, Status } from "../protocol/refusal";
import type { Handlers } from "./machine";

const MAX_HANDLES = 4;

interface Handle {
  content: number[];
  at: number;
  writable: boolean;
}

/** The scratchpad. Its files outlast a power cycle; its handles do not. */
export class FileStore {
  readonly #files = new Map<string, number[]>();
  readonly #folders = new Set([STORE_ROOT]);
  readonly #handles = new Map<number, Handle>();
  #nextHandle = 1;
  #listing: string[] = [];
  #mounted = true;

  boot(): void {
    this.#handles.clear();
    this.#mounted = true;
  }

  #content(path: string): number[] {
    return this.#require(this.#files.get(path));
  }

  handlers(): Handlers {
    const mount = (mounted: boolean) => (): void => {
      this.#mounted = mounted;
    };
    return {
      jffs2GetState: () => [this.#mounted ? StoreState.mounted : StoreState.unmounted],
      jffs2Mount: mount(true),
      jffs2Unmount: mount(false),
      fileOpsCd: (path: string) => {
        this.#require(this.#folders.has(path));
        this.#listing = this.#inside(path);
        return [path];
      },
      fileOpsDir: () => [this.#listing.shift() ?? ""],
      fileOpsMd: (path: string) => this.#folders.add(this.#creatable(path)),
      fileOpsRmdir: (path: string) =>
        this.#require(path !== STORE_ROOT && this.#inside(path).length === 0 && this.#folders.delete(path)),
      fileOpsGetFileSize: (path: string) => [this.#content(path).length],
      fileOpsRm: (path: string) => this.#content(path) && this.#files.delete(path),
      fileOpsRename: (from: string, to: string) => {
        const content = this.#content(from);
        this.#creatable(to);
        this.#files.delete(from);
        this.#files.set(to, content);
      },
      fileOpsFopen: (path: string, mode: string) => {
        this.#require(this.#handles.size < MAX_HANDLES);
        if (mode === "w") this.#files.set(this.#creatable(path), []);
        this.#handles.set(this.#nextHandle, { content: this.#content(path), at: 0, writable: mode === "w" });
        return [this.#nextHandle++];
      },
      fileOpsFclose: (id: number) => this.#require(this.#handles.delete(id)),
      fileOpsFwrite: (id: number, length: number, buffer: Uint8Array) => {
        const handle = this.#handle(id);
        this.#require(handle.writable);
        const used = [...this.#files.values()].reduce((sum, content) => sum + content.length, 0);
        const bytes = buffer.subarray(0, Math.min(length, STORE_BYTES - used));
        for (const byte of bytes) handle.content[handle.at++] = byte;
        return [bytes.length];
      },
      fileOpsFread: (id: number, length: number) => {
        const handle = this.#handle(id);
        const bytes = Uint8Array.from(handle.content.slice(handle.at, handle.at + Math.min(length, CHUNK_BYTES)));
        handle.at += bytes.length;
        return [bytes, bytes.length];
      },
      fileOpsFtell: (id: number) => [this.#handle(id).at],
      fileOpsFseek: (id: number, offset: number, origin: number) => {
        const handle = this.#handle(id);
        handle.at = Math.min(([0, handle.at][origin] ?? handle.content.length) + offset, handle.content.length);
      },
      fileOpsFtruncate: (id: number, length: number) => this.#handle(id).content.splice(length),
    };
  }

  #inside(folder: string): string[] {
    return [...this.#folders, ...this.#files.keys()]
      .filter((path) => parentOf(path) === folder)
      .map((path) => path.slice(folder.length + 1));
  }

  #creatable(path: string): string {
    this.#require(this.#folders.has(parentOf(path)) && !this.#folders.has(path));
    return path;
  }

  #handle(id: number): Handle {
    return this.#require(this.#handles.get(id));
  }

  #require<Thing>(thing: Thing | undefined | false): Thing {
    if (!this.#mounted) throw new Refusal(Status.notReady);
    if (!thing) throw new Refusal(Status.failed);
    return thing;
  }
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/"));
}
