import type { CallContext } from "../../../api/calls";
import type { Catalog } from "../../../api/catalog";
import type { analysisCommands } from "../../../api/commands/analysis";
import type { reportCommands } from "../../../api/commands/report";
import type { sourceCommands } from "../../../api/commands/sources";
import type { Preferences } from "../../../api/schemas/preferences";
import type { SourceAddress } from "../../../api/source-state";
import { InputError } from "../../../core/errors";
import { deviceNodes } from "../../transports/device-nodes";
import type { KeptResults } from "../features/analysis/kept-results";
import type { Handlers } from "../features/handlers";
import { runJob } from "../features/jobs";
import type { ReportDraft } from "../features/report/report-draft";
import type { JobRunner } from "../session/feature";
import { kindOf } from "../sources/parse-spec";
import type { DataFolder } from "../storage/data-folder";
import { diagnoseSystem } from "./catalog";
import type { Clients } from "./clients";
import { diagnosticsText } from "./diagnostics/diagnostics-text";
import type { RotatingLog } from "./diagnostics/rotating-log";
import type { FileAccess } from "./file-access";
import type { OpenRequest, OpenSources } from "./open-sources";
import type { SourceHandle } from "./source-handle";

/** What the commands that concern the whole engine see of it. */
export interface Host {
  readonly folder: DataFolder;
  readonly log: RotatingLog;
  readonly clients: Clients;
  readonly sources: OpenSources;
  readonly analyses: KeptResults;
  readonly reportDraft: ReportDraft;
  readonly jobs?: JobRunner;
  readonly preferences: Preferences;
  readonly catalog: Catalog;
  open(request: OpenRequest): Promise<SourceHandle>;
  updatePreferences(changes: Partial<Preferences>): void;
  rememberSource(address: SourceAddress): void;
  whileBusy<Result>(sentence: string, work: Promise<Result>): Promise<Result>;
}

export interface HostContext extends CallContext {
  engine: Host;
  access: FileAccess;
  client: number;
}

export const hostHandlers: Handlers<
  keyof typeof sourceCommands | keyof typeof analysisCommands | keyof typeof reportCommands,
  HostContext
> = {
  "source.open": async ({ address, replace, confirmed }, { engine, access, signal }) => {
    const allowed = await allowedAddress(address, access);
    const devicesOnly = access.confined && !access.servedSpecs?.includes(address.spec);
    return { source: (await engine.open({ address: allowed, replace, confirmed, signal, devicesOnly })).id };
  },
  "source.preview": async ({ address }, { engine, access }) => {
    const isFile = kindOf(address) === "file";
    const preview = isFile && (await runJob(engine.jobs, "previewFile", await allowedAddress(address, access)));
    if (!preview) throw new InputError("Only a file has a preview. Open a camera or a pipe to see it.");
    return preview;
  },
  "source.showScene": async ({ source, ...choice }, { engine }) =>
    engine.rememberSource(await engine.sources.showScene(source, choice)),
  "source.close": ({ source, confirmed }, { engine }) => engine.sources.close(source, confirmed),
  "workspace.update": ({ source, changes }, { engine, client }) => ({
    revision: engine.sources.updateWorkspace(source, changes, client),
  }),
  "preferences.update": ({ changes }, { engine }) => {
    // The first of them is opened unchecked at the next start, so a client may take some away but add none.
    const recentSources = engine.preferences.recentSources.filter(
      ({ spec }) => changes.recentSources?.some((kept) => kept.spec === spec) ?? true,
    );
    engine.updatePreferences({ ...changes, recentSources });
  },
  "system.deviceNodes": () => deviceNodes(),
  "system.diagnose": () => diagnoseSystem(),
  "system.diagnostics": async (_input, { engine }) =>
    diagnosticsText(engine.sources.states, await diagnoseSystem(), engine.log),
  "system.logFault": ({ stack }, { engine }) => engine.log.write("error", `In the window: ${stack}`),

  // Results are kept here, since they outlast the source that they are of.
  "analysis.run": async ({ source, request, rateHz }, { engine }) => {
    const handle = engine.sources.get(source);
    // Without the client's signal, so that reloading a page does not throw away an hour's lock-in.
    return engine.analyses.add(await handle.call("analyse", { request, rateHz }));
  },
  "analysis.image": ({ result, image }, { engine }) => engine.analyses.image(result, image),
  "analysis.saveImage": async ({ result, image }, { engine }) => ({
    path: await engine.analyses.saveImage(result, image, engine.folder.captures, engine.jobs),
  }),
  "analysis.remove": ({ result }, { engine }) => engine.analyses.remove(result),

  "report.read": (_input, { engine }) => engine.reportDraft.read(),
  "report.update": ({ changes }, { engine }) => engine.reportDraft.update(changes),
  "report.readItem": ({ key }, { engine }) => engine.reportDraft.readItem(key),
  "report.writeItem": (piece, { engine }) => engine.reportDraft.writeItem(piece),
  "report.removeItem": ({ key }, { engine }) => engine.reportDraft.removeItem(key),
};

/** The address with its path, if it has one, checked and made absolute. */
async function allowedAddress(address: SourceAddress, access: FileAccess): Promise<SourceAddress> {
  return kindOf(address) === "file" ? { ...address, spec: await access.forReading(address.spec) } : address;
}
