import { basename } from "node:path";
import type { Converted, exportCommands } from "../../../../api/commands/export";
import { recordedWorkspace } from "../../storage/recorded-workspace";
import { freePathFor } from "../uploads";
import type { Handlers } from "./handler";

export const exportHandlers: Handlers<keyof typeof exportCommands> = {
  "export.frames": async ({ source, path, confirmed, ...frames }, { engine, access, signal, progress }) => {
    const output = { path: await access.forWriting(path), overwrite: confirmed === true };
    const request = { ...frames, ...output, unit: engine.preferences.unit };
    return engine.sources.get(source).call("exportFrames", request, { signal, progress });
  },

  "export.folder": async ({ folder, ending, parent, like, scale }, { engine, access, signal, progress }) => {
    const { convertFiles } = await import("../../features/export/convert-files");
    const input = await access.forReading(folder);
    const workspace = like === undefined ? undefined : engine.sources.get(like).workspace;
    const within = await access.forWriting(parent ?? engine.folder.captures);
    const into = await freePathFor(within, `${basename(input)}_${ending.slice(1)}`);
    const files: Converted[] = [];
    const outcomes = convertFiles({
      dataFolder: engine.folder.root,
      ...{ inputs: [input], into, ending, scale, overwrite: false, unit: engine.preferences.unit, signal, progress },
      workspaceFor: async (each) => workspace ?? recordedWorkspace(each),
    });
    for await (const outcome of outcomes) files.push(outcome);
    return { into, files };
  },
};
