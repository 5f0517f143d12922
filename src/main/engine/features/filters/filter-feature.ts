import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { filterCommands } from "../../../../api/commands/filters";
import { messageOf } from "../../../../core/errors";
import { SerialQueue } from "../../../../core/serial-queue";
import { writeAtomically } from "../../../files/write-atomically";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { isCamera } from "../../sources/opened-source";
import { dataFolder } from "../../storage/data-folder";
import { withFileLock } from "../../storage/file-lock";
import type { KeptReference } from "../../storage/reference-format";
import { workPath } from "../../storage/source-work";

/** Loaded only for a camera that has a reference, since its checks are slow to start. */
const loadFormat = (): Promise<typeof import("../../storage/reference-format")> =>
  import("../../storage/reference-format");

/** Each takes megabytes. */
const MAX_REPLACED = 8;

/** Restarts a hold, and keeps a camera's reference frame, which unlike a file's cannot be read again. */
export function filterFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof filterCommands>> {
  const saves = new SerialQueue();
  // A script's reference is the first frame that it is given.
  const keepsReference = session.settings.watched && isCamera(session.source);
  let kept: KeptReference | undefined;
  /** Those that `kept` has replaced, newest first, for an undo. */
  let replaced: KeptReference[] = [];

  const pathNow = (): string => workPath(dataFolder(session.settings.dataFolder).state, "references", session.state);
  const warn = (sentence: string, error: unknown): void =>
    session.notify({ level: "warning", message: `${sentence} ${messageOf(error)}` });

  /** Also after an undo, which asks for the same reference again. */
  const restore = (): void => {
    const wanted = session.workspace.filters.reference;
    const found = wanted && [kept, ...replaced].find((each) => each && each.takenAtMs === wanted.timeMs);
    if (found) session.liveFilters?.restoreReference(found.reference, wanted);
  };

  const load = async (): Promise<void> => {
    const path = pathNow();
    if (!keepsReference || !session.workspace.filters.reference || !existsSync(path)) return;
    try {
      kept = (await loadFormat()).parseReference(await readFile(path, "utf8"), path);
      restore();
    } catch (error) {
      warn("The stored reference frame cannot be read, so a new one is taken.", error);
    }
  };

  const saveIfNew = (): void => {
    const [reference, wanted] = [session.liveFilters?.reference, session.workspace.filters.reference];
    if (!keepsReference || !wanted || !reference || reference === kept?.reference) return;
    const taken = { takenAtMs: wanted.timeMs, reference };
    if (kept) replaced = [kept, ...replaced.filter((each) => each.reference !== reference)].slice(0, MAX_REPLACED);
    kept = taken;
    const path = pathNow();
    const write = async (): Promise<void> =>
      writeAtomically(path, { overwrite: true, keepsReserve: "never" }, (await loadFormat()).referenceText(taken));
    saves
      .run(() => withFileLock(path, write))
      .catch((error: unknown) =>
        warn("The reference frame could not be stored, and lasts only until the camera is closed.", error),
      );
  };

  return {
    name: "Filters",
    onStart: load,
    onWorkspace: restore,
    onFrame: saveIfNew,
    onClose: () => {
      saveIfNew();
      return saves.run(async () => undefined);
    },
    handlers: {
      "filters.restartHold": () => {
        const holdFrom = session.current?.index;
        if (holdFrom === undefined) {
          session.liveFilters?.restartHold();
          return session.measureAgain();
        }
        // In a file it is part of the workspace, so that the trend, exports and scripts hold from the same frame.
        const changes = { filters: { ...session.workspace.filters, holdFrom } };
        session.setWorkspace({ ...session.workspace, ...changes });
        session.settings.onEvent?.({ type: "workspace", changes });
      },
    },
  };
}
