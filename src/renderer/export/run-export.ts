import type { CallContext } from "../../api/calls";
import type { SourceState } from "../../api/source-state";
import { engine } from "../engine/engine";
import { withFramesWhileHidden } from "../frames/frame-feed";
import { host } from "../host/current-host";
import { announceSaved } from "../snapshots/snapshot-actions";
import { toast } from "../ui/toasts";
import { workspacesSent } from "../workspace/store";
import type { ExportChoice } from "./export-choices";

export interface ExportPlan {
  choice: ExportChoice;
  /** Of a file. */
  first: number;
  count: number;
  filtered: boolean;
  /** Of a file's video. */
  speed: number;
  /** Of a camera's video. */
  lengthS: number;
}

/** False where the user chose no place to save it. */
export async function runExport(state: SourceState, plan: ExportPlan, context: CallContext): Promise<boolean> {
  const { id: source, info, frameCount } = state;
  const { choice, first, count, filtered } = plan;
  const readings = choice.kind === "readings";
  const suggestedName = `${info.name.replace(/\.[a-z]\w{1,4}$/i, "")}${readings ? "-readings" : ""}${choice.ending}`;
  await workspacesSent();

  if (choice.kind === "video") {
    const done = new AbortController();
    // It ends by being cancelled. Whatever else stops it also stops the video, which says why.
    engine.call("export.hold", { source }, { signal: done.signal }).catch(() => undefined);
    await withFramesWhileHidden(async () => {
      const { makeVideo } = await import("./video/make-video");
      await host.saveBlob(suggestedName, await makeVideo(state, plan, context));
    }).finally(() => done.abort());
    return true;
  }

  const target = await host.chooseToSave({ suggestedName, formats: [choice] });
  if (!target) return false;
  const saved = await (frameCount === undefined
    ? engine.call("snapshot.save", { source, ...target, filtered }, context)
    : engine.call("export.frames", { source, ...target, first, count, readings, filtered }, context));
  if (host.kind === "browser" && "isFolder" in saved && saved.isFolder) {
    toast({ level: "info", message: `Saved ${count} files in ${saved.path}`, detail: saved.warnings.join(" ") });
    return true;
  }
  announceSaved(saved);
  if (host.kind === "browser") host.reveal(saved.path);
  return true;
}
