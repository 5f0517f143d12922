import type { Preferences } from "../../../api/schemas/preferences";
import type { SourceAddress, SourceState } from "../../../api/source-state";
import { Cancelled } from "../../../api/wire-error";
import { ConfirmationRequired, InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import type { SceneChoice } from "../../../core/simulated-scenes";
import type { Workspace } from "../../../core/workspace";
import { sameAddress } from "../sources/parse-spec";
import type { DataFolder } from "../storage/data-folder";
import { contentFingerprint, indexWork, inheritWork, workPath } from "../storage/source-work";
import { StoredFile } from "../storage/stored-file";
import { workspaceFormat } from "../storage/workspace-format";
import type { Clients } from "./clients";
import { SourceHandle, type WorkerEvent } from "./source-handle";
import type { StartWorker } from "./worker-thread";

export interface OpenRequest {
  address: SourceAddress;
  /** The id of the source whose place it takes. */
  replace?: string;
  confirmed?: boolean;
  devicesOnly?: boolean;
  /** Takes the place of the stored one, before the first frame is judged. */
  workspace?: Workspace;
  signal?: AbortSignal;
}

/** The sources that are open, in the order shown, each with its stored workspace. */
export class OpenSources {
  readonly #clients: Clients;
  readonly #folder: DataFolder;
  readonly #startWorker: StartWorker;
  readonly #preferences: () => Preferences;
  readonly #stopping = new Set<Promise<unknown>>();
  readonly #opening = new Set<{ request: OpenRequest; done: Promise<SourceHandle> }>();
  readonly #stores = new Map<SourceHandle, StoredFile<Workspace>>();
  readonly #listeners = new Set<() => void>();
  readonly #closing = new AbortController();
  #handles: SourceHandle[] = [];
  #opened = 0;

  constructor(clients: Clients, folder: DataFolder, startWorker: StartWorker, preferences: () => Preferences) {
    this.#clients = clients;
    this.#folder = folder;
    this.#startWorker = startWorker;
    this.#preferences = preferences;
  }

  get all(): readonly SourceHandle[] {
    return this.#handles;
  }

  get states(): SourceState[] {
    return this.#handles.map(({ state }) => state);
  }

  find(id: string | undefined): SourceHandle | undefined {
    return this.#handles.find((handle) => handle.id === id);
  }

  get(id: string): SourceHandle {
    const handle = this.find(id);
    if (!handle) throw new InputError(`There is no open source "${id}". It may have been closed.`);
    return handle;
  }

  /** Calls back whenever `states` changes. Returns a function to stop. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  async open(request: OpenRequest): Promise<SourceHandle> {
    const { address, replace, confirmed } = request;
    const same = this.#handles.find(({ state }) => sameAddress(state.address, address));
    if (same && same.state.status !== "failed" && same.state.status !== "ended" && !same.state.faults) return same;
    const underWay = [...this.#opening].find((each) => sameAddress(each.request.address, address));
    if (underWay) return underWay.done;

    const replaced = same ?? this.find(replace);
    if (replaced) checkNotBusy(replaced, confirmed);
    // A source that is being replaced stays open meanwhile, so twice the limit may be running.
    const tooMany = replaced ? this.#opening.size : this.#handles.length + this.#opening.size;
    if (tooMany >= limits.openSources) throw tooManySources();
    // A device cannot be opened twice, so a camera that is given another scale must be let go first.
    if (replaced?.state.kind === "camera" && replaced.state.address.spec === address.spec) await this.#stop(replaced);

    const entry = { request, done: this.#open(request, replaced) };
    this.#opening.add(entry);
    return entry.done.finally(() => this.#opening.delete(entry));
  }

  async close(id: string, confirmed?: boolean): Promise<void> {
    const handle = this.get(id);
    checkNotBusy(handle, confirmed);
    this.#show(this.#handles.filter((each) => each !== handle));
    await this.#stop(handle);
  }

  async closeAll(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled([...this.#opening].map(({ done }) => done));
    await Promise.all(this.#handles.map(({ id }) => this.close(id, true)));
    // One that was closed a moment ago may still be writing.
    await Promise.allSettled(this.#stopping);
  }

  /** Gives the simulated camera's new address. */
  async showScene(id: string, choice: SceneChoice): Promise<SourceAddress> {
    const handle = this.get(id);
    const pathNow = (): string => workPath(this.#folder.state, "workspaces", handle.state);
    const before = pathNow();
    await handle.call("showScene", choice);
    // Only where an earlier release stored a workspace for one of the two scenes.
    if (pathNow() !== before)
      this.updateWorkspace(id, await this.#loadWorkspace(handle, handle.state, undefined, handle.workspace));
    return handle.state.address;
  }

  /** `client` is the one that made the change, and so knows of it. Gives the workspace's new revision. */
  updateWorkspace(id: string, changes: Partial<Workspace>, client?: number): number {
    const handle = this.get(id);
    handle.workspace = { ...handle.workspace, ...changes };
    const { workspace, revision } = handle;
    this.#stores.get(handle)?.saveSoon(workspace);
    this.#clients.broadcast("workspace", { source: id, workspace, revision }, client);
    return revision;
  }

  async #open(
    { address, devicesOnly = false, workspace, signal }: OpenRequest,
    replaced?: SourceHandle,
  ): Promise<SourceHandle> {
    const { unit, snapshotFormat } = this.#preferences();
    const id = `s${++this.#opened}`;
    const start = { id, address, devicesOnly, dataFolder: this.#folder.root, preferences: { unit, snapshotFormat } };
    const handle: SourceHandle = new SourceHandle(start, this.#startWorker, (event) => this.#pass(handle, event));
    const givenUp = AbortSignal.any(signal ? [signal, this.#closing.signal] : [this.#closing.signal]);
    try {
      await handle.open((state) => this.#loadWorkspace(handle, state, workspace), givenUp);
      if (givenUp.aborted) throw new Cancelled();
      if (!this.find(replaced?.id) && this.#handles.length >= limits.openSources) throw tooManySources();
    } catch (error) {
      await this.#stop(handle);
      if (replaced && !this.#stores.has(replaced)) this.#show(this.#handles.filter((each) => each !== replaced));
      throw givenUp.aborted ? new Cancelled() : error;
    }
    this.#clients.broadcast("workspace", { source: id, workspace: handle.workspace, revision: handle.revision });
    handle.setPreferences(this.#preferences());
    const place = replaced ? this.#handles.indexOf(replaced) : -1;
    this.#show(place < 0 ? [...this.#handles, handle] : this.#handles.with(place, handle));
    if (replaced) await this.#stop(replaced);
    return handle;
  }

  async #loadWorkspace(
    handle: SourceHandle,
    state: SourceState,
    given?: Workspace,
    first?: Workspace,
  ): Promise<Workspace> {
    // The same file, opened again with another scale, carries on from what is set up now.
    await Promise.all([...this.#stores.values()].map((store) => store.flush()));
    const fingerprint = await contentFingerprint(state);
    if (fingerprint) {
      await inheritWork(this.#folder.state, fingerprint, state);
      await indexWork(this.#folder.state, fingerprint, state);
    }
    const path = workPath(this.#folder.state, "workspaces", state);
    const store = new StoredFile(path, workspaceFormat, (notice) => this.#clients.notify(notice));
    this.#stores.set(handle, store);
    const stored = await store.load();
    if (given) store.saveSoon(given);
    return given ?? stored ?? store.startFrom(first ?? (await handle.call("firstWorkspace", undefined)));
  }

  async #stop(handle: SourceHandle): Promise<void> {
    const store = this.#stores.get(handle);
    this.#stores.delete(handle);
    const stopped = Promise.all([store?.flush(), handle.close()]).finally(() => this.#stopping.delete(stopped));
    this.#stopping.add(stopped);
    await stopped;
  }

  #pass(handle: SourceHandle, event: WorkerEvent): void {
    if (event.type === "frame") this.#clients.sendTo(event.clients, event.message);
    else if (event.type === "notice") this.#clients.notify(event.notice);
    // A recording that ends with its source's closing is still reported.
    else if (event.type !== "event" && !this.#handles.includes(handle)) return;
    else if (event.type === "workspace") this.updateWorkspace(handle.id, event.changes);
    else if (event.type === "state") this.#show(this.#handles);
    else this.#clients.broadcast(event.name, { ...event.data, source: handle.id } as never);
  }

  #show(handles: SourceHandle[]): void {
    this.#handles = handles;
    this.#clients.broadcast("sources", this.states);
    for (const listener of this.#listeners) listener();
  }
}

function checkNotBusy({ state }: SourceHandle, confirmed: boolean | undefined): void {
  if (state.busy && !confirmed) throw new ConfirmationRequired(`${state.busy} Closing ${state.info.name} ends it.`);
}

function tooManySources(): InputError {
  return new InputError(`No more than ${limits.openSources} sources can be open at once. Close one first.`);
}
