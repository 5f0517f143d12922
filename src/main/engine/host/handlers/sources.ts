import type { sourceCommands } from "../../../../api/commands/sources";
import type { SourceAddress } from "../../../../api/source-state";
import { InputError } from "../../../../core/errors";
import { deviceNodes } from "../../../transports/device-nodes";
import { openSource } from "../../sources/open-source";
import { kindOf } from "../../sources/parse-spec";
import { diagnoseSystem } from "../catalog";
import { diagnosticsText } from "../diagnostics/diagnostics-text";
import type { FileAccess } from "../file-access";
import type { Handlers } from "./handler";

export const sourceHandlers: Handlers<keyof typeof sourceCommands> = {
  "source.open": async ({ address, replace, confirmed }, { engine, access, signal }) => {
    const allowed = await allowedAddress(address, access);
    const devicesOnly = access.confined && !access.servedSpecs?.includes(address.spec);
    return { source: (await engine.open({ address: allowed, replace, confirmed, signal, devicesOnly })).id };
  },
  "source.preview": async ({ address }, { access }) => {
    if (kindOf(address) !== "file") throw noPreview();
    const source = await openSource({ ...(await allowedAddress(address, access)), uncalibrated: true });
    try {
      if (!source.timeline) throw noPreview();
      return { frame: await source.timeline.read(0), frameCount: source.timeline.length, warnings: source.warnings };
    } finally {
      await source.close();
    }
  },
  "source.close": ({ source, confirmed }, { engine }) => engine.sources.close(source, confirmed),
  "workspace.update": ({ source, changes }, { engine, client }) =>
    engine.sources.updateWorkspace(source, changes, client),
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
};

function noPreview(): InputError {
  return new InputError("Only a file has a preview. Open a camera or a pipe to see it.");
}

/** The address with its path, if it has one, checked and made absolute. */
export async function allowedAddress(address: SourceAddress, access: FileAccess): Promise<SourceAddress> {
  return kindOf(address) === "file" ? { ...address, spec: await access.forReading(address.spec) } : address;
}
