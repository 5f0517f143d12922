import { join, resolve } from "node:path";
import type { Catalog } from "../../../api/catalog";
import type { Channel } from "../../../api/channel";
import { channelPair } from "../../../api/channel-pair";
import type { CommandInput, CommandName, CommandResult } from "../../../api/commands/commands";
import { defaultPreferences } from "../../../api/default-preferences";
import { EngineClient } from "../../../api/engine-client";
import type { Notice } from "../../../api/events";
import { type Preferences, preferencesSchema } from "../../../api/schemas/preferences";
import type { SourceAddress } from "../../../api/source-state";
import { Cancelled } from "../../../api/wire-error";
import { InputError, messageOf, stackOf } from "../../../core/errors";
import { specWithoutScene } from "../../../core/simulated-scenes";
import { watchUsb } from "../../transports/watch-usb";
import { KeptResults } from "../features/analysis/kept-results";
import { ReportDraft } from "../features/report/report-draft";
import { kindOf, sameAddress } from "../sources/parse-spec";
import { type DataFolder, dataFolder } from "../storage/data-folder";
import { StoredFile } from "../storage/stored-file";
import type { StoredFormat } from "../storage/stored-format";
import { answerCommand } from "./answer-command";
import { readCatalog } from "./catalog";
import { Clients } from "./clients";
import { programLine } from "./diagnostics/diagnostics-text";
import { logSources } from "./diagnostics/log-sources";
import { RotatingLog } from "./diagnostics/rotating-log";
import { anyFile, type FileAccess } from "./file-access";
import type { Host } from "./handlers";
import { JobPool } from "./job-pool";
import { type OpenRequest, OpenSources } from "./open-sources";
import { serveClient } from "./serve-client";
import type { SourceHandle } from "./source-handle";
import { type StartWorker, startWorkerThread } from "./worker-thread";

const preferencesFormat: StoredFormat<Preferences> = {
  noun: "preferences",
  version: 1,
  schema: preferencesSchema,
  upgrade: (members) => ({ ...defaultPreferences, ...members }),
};

export interface EngineOptions {
  /** Otherwise $GRAYBODY_DATA, or Graybody in the home folder. */
  dataFolder?: string;
  /** In place of threads. Jobs then run on the engine's own. */
  startWorker?: StartWorker;
  onNotice?(notice: Notice): void;
}

const FIRST_SOURCE: SourceAddress = { spec: "sim:boson-640" };
const NO_CLIENT = 0;
const RECENT_SOURCES = 12;

/** Holds the open sources, and answers any number of clients. Every host has one. */
export class Engine implements Host {
  readonly folder: DataFolder;
  readonly log: RotatingLog;
  readonly clients: Clients;
  readonly sources: OpenSources;
  readonly jobs?: JobPool;
  readonly analyses: KeptResults;
  readonly reportDraft: ReportDraft;
  preferences: Preferences = defaultPreferences;
  catalog!: Catalog;
  readonly #preferencesFile: StoredFile<Preferences>;
  /** Work that is no one source's. */
  readonly #tasks = new Set<{ sentence: string }>();
  readonly #busyListeners = new Set<() => void>();
  #stopWatchingUsb?: () => void;

  private constructor(options: EngineOptions) {
    this.folder = dataFolder(options.dataFolder);
    this.log = new RotatingLog(join(this.folder.state, "logs"));
    this.clients = new Clients((notice) => {
      this.log.write(notice.level, [notice.message, notice.stack].filter(Boolean).join(" "));
      options.onNotice?.(notice);
    });
    const startWorker: StartWorker = (onCrash) =>
      (options.startWorker ?? startWorkerThread)((cause) => {
        this.log.write("error", `A worker crashed: ${stackOf(cause)}`);
        onCrash(cause);
      });
    this.sources = new OpenSources(this.clients, this.folder, startWorker, () => this.preferences);
    this.jobs = options.startWorker ? undefined : new JobPool();
    this.analyses = new KeptResults(join(this.folder.state, "analyses"), {
      onChange: (results) => this.clients.broadcast("analyses", results),
      notify: (notice) => this.clients.notify(notice),
    });
    this.reportDraft = new ReportDraft(join(this.folder.state, "report"), (notice) => this.clients.notify(notice));
    logSources(this.sources, this.log);
    this.#preferencesFile = new StoredFile(join(this.folder.state, "preferences.json"), preferencesFormat, (notice) =>
      this.clients.notify(notice),
    );
  }

  static async start(options: EngineOptions = {}): Promise<Engine> {
    const engine = new Engine(options);
    engine.log.write("info", `Started ${programLine()}`);
    engine.preferences = (await engine.#preferencesFile.load()) ?? defaultPreferences;
    await engine.analyses.load().catch((error: unknown) => engine.reportFault(error));
    await engine.reportDraft.load();
    await engine.#refreshCatalog();
    engine.#stopWatchingUsb = watchUsb(() => {
      engine.#refreshCatalog().catch((error: unknown) => engine.reportFault(error));
    });
    return engine;
  }

  /** What quitting would interrupt, a sentence each. */
  get busy(): string[] {
    const ofSources = this.sources.states.flatMap(({ busy }) => busy ?? []);
    return [...ofSources, ...[...this.#tasks].map(({ sentence }) => sentence)];
  }

  /** Calls back whenever `busy` may have changed. */
  onBusyChange(listener: () => void): void {
    this.sources.onChange(listener);
    this.#busyListeners.add(listener);
  }

  whileBusy<Result>(sentence: string, work: Promise<Result>): Promise<Result> {
    const task = { sentence };
    this.#tasks.add(task);
    for (const listener of this.#busyListeners) listener();
    return work.finally(() => {
      this.#tasks.delete(task);
      for (const listener of this.#busyListeners) listener();
    });
  }

  /** Serves a client until its channel closes. Throws where there are too many. */
  attach(channel: Channel, access: FileAccess): void {
    serveClient(this, channel, access);
  }

  /** A client on this thread, for a host's own use. */
  connect(access: FileAccess = anyFile): EngineClient {
    const [ours, theirs] = channelPair();
    const client = new EngineClient();
    client.connect(theirs);
    this.attach(ours, access);
    return client;
  }

  /** One command, checked as a client's is, for a host that needs no events. */
  async call<Name extends CommandName>(
    command: Name,
    input: CommandInput<Name>,
    access: FileAccess = anyFile,
  ): Promise<CommandResult<Name>> {
    const context = {
      engine: this,
      access,
      client: NO_CLIENT,
      signal: new AbortController().signal,
      progress(): void {},
    };
    return (await answerCommand(command, input, context)) as CommandResult<Name>;
  }

  /** Opens a source without any check of its path, and remembers it for the next start. */
  async open(request: OpenRequest): Promise<SourceHandle> {
    const isFile = kindOf(request.address) === "file";
    const address = isFile ? { ...request.address, spec: resolve(request.address.spec) } : request.address;
    if (kindOf(address) === "stream") {
      throw new InputError("The workstation cannot read standard input. Use a named pipe (mkfifo) with --as.");
    }
    const handle = await this.sources.open({ ...request, address });
    this.rememberSource(address);
    return handle;
  }

  rememberSource(address: SourceAddress): void {
    // A series of scenes must not push the files out of the list.
    const nameOf = (each: SourceAddress): string =>
      kindOf(each) === "simulated" ? specWithoutScene(each.spec) : each.spec;
    const others = this.preferences.recentSources.filter((each) => nameOf(each) !== nameOf(address));
    this.updatePreferences({ recentSources: [address, ...others].slice(0, RECENT_SOURCES) });
  }

  /** Opens the last source, or the simulated Boson the first time. A failure becomes a notice. */
  async openLastSource(): Promise<void> {
    const address = this.preferences.recentSources[0] ?? FIRST_SOURCE;
    // A camera may take long to fail, and the user may open something else meanwhile.
    const superseded = new AbortController();
    const stop = this.sources.onChange(() => {
      if (this.sources.states.some((state) => !sameAddress(state.address, address))) superseded.abort();
    });
    try {
      await this.open({ address, signal: superseded.signal });
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.clients.notify({ level: "warning", message: `The last source could not be opened. ${messageOf(error)}` });
    } finally {
      stop();
    }
  }

  updatePreferences(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    this.#preferencesFile.saveSoon(this.preferences);
    this.clients.broadcast("preferences", this.preferences);
    for (const handle of this.sources.all) handle.setPreferences(this.preferences);
  }

  /** For a fault that nothing else has caught. It must not end the process, which may be recording. */
  reportFault(error: unknown): void {
    const message = `Graybody met a fault and has carried on (${messageOf(error)}).`;
    this.clients.notify({ level: "error", message, stack: stackOf(error) });
  }

  /** Closes every source, finishing what it was writing, and saves the state. */
  async close(): Promise<void> {
    this.#stopWatchingUsb?.();
    this.clients.closeAll();
    await Promise.all([this.sources.closeAll(), this.jobs?.close()]);
    await Promise.all([this.#preferencesFile.flush(), this.analyses.flush(), this.reportDraft.flush()]);
    await StoredFile.finishSaves(this.folder.state);
    this.log.write("info", "Stopped");
  }

  async #refreshCatalog(): Promise<void> {
    this.catalog = await readCatalog(this.folder.captures);
    this.clients.broadcast("catalog", this.catalog);
  }
}
