import { basename } from "node:path";
import type { CallContext } from "../../../api/calls";
import type { CheckedInput, CommandResult, EngineCommandName, sharedCommands } from "../../../api/commands/commands";
import type { Preferences } from "../../../api/schemas/preferences";
import { SerialQueue } from "../../../core/serial-queue";
import type { Workspace } from "../../../core/workspace";
import { writeAtomically } from "../../files/write-atomically";
import type { JobRunner } from "../session/feature";
import type { DataFolder } from "../storage/data-folder";
import { readSmallFile } from "../storage/read-small-file";
import { formatStored } from "../storage/stored-format";
import { readWorkspaceFile, workspaceFormat } from "../storage/workspace-format";
import { deleteCapture, renameCapture } from "./captures/change-captures";
import { listCaptures, listFolder, readStart } from "./captures/list-captures";
import { runJob } from "./jobs";

export interface SharedContext extends CallContext {
  folder: DataFolder;
  preferences: Preferences;
  jobs?: JobRunner;
  workspaceOf(source: string): Workspace;
  /** Quitting meanwhile needs a confirmation, which shows the sentence. */
  whileBusy<Result>(sentence: string, work: Promise<Result>): Promise<Result>;
}

/** Paths in the input have been checked, and are absolute. */
export type Handlers<Names extends EngineCommandName, Context> = {
  [Name in Names]: (input: CheckedInput<Name>, context: Context) => CommandResult<Name> | Promise<CommandResult<Name>>;
};

const listedFolders = ({ captures, logs }: DataFolder): string[] => [captures, logs];

/** A list of captures asks for many at once, which must not take every job worker. */
const thumbnails = new SerialQueue();

/** The commands that need no open source. They run on the thread that carries every source's video, so work is a job. */
export const sharedHandlers: Handlers<keyof typeof sharedCommands, SharedContext> = {
  "captures.list": ({ unless }, { folder }) => listCaptures(listedFolders(folder), unless),
  "captures.listFolder": ({ path }) => listFolder(path),
  "captures.read": ({ path, bytes }) => readStart(path, bytes),
  "captures.rename": async ({ path, name }, { folder }) => ({
    path: await renameCapture(listedFolders(folder), path, name),
  }),
  "captures.delete": ({ path, confirmed }, { folder }) =>
    deleteCapture(listedFolders(folder), path, confirmed === true),
  "captures.thumbnail": ({ path }, { jobs, signal }) =>
    thumbnails.run(() => runJob(jobs, "makeThumbnail", path, { signal })),
  "export.folder": (
    { like, parent, ...input },
    { jobs, folder, preferences, workspaceOf, whileBusy, signal, progress },
  ) => {
    const workspace = like === undefined ? undefined : workspaceOf(like);
    const places = { parent: parent ?? folder.captures, dataFolder: folder.root };
    const converted = runJob(
      jobs,
      "convertFolder",
      { ...input, ...places, workspace, unit: preferences.unit },
      { signal, progress },
    );
    return whileBusy("A folder is being converted.", converted);
  },
  "camera.valueFromFile": (input, { jobs, signal }) => runJob(jobs, "valueFromFile", input, { signal }),
  "profile.read": async ({ path }) => (await import("./profiles/read-profile")).readProfile(path),
  "palette.read": async ({ path }) => {
    const { readPalette } = await import("../../files/palette/read-palette");
    return readPalette(await readSmallFile(path), basename(path));
  },
  "workspace.read": ({ path }) => readWorkspaceFile(path),
  "workspace.save": async ({ source, path, confirmed }, { workspaceOf }) => {
    await writeAtomically(path, { overwrite: confirmed === true }, formatStored(workspaceFormat, workspaceOf(source)));
    return { path };
  },
};
