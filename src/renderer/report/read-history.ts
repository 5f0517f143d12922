import type { CallContext } from "../../api/calls";
import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import { plottedChannels } from "../../core/trend/plotted-channels";
import { engine } from "../engine/engine";
import { usePreferences } from "../preferences/store";
import { sourceState } from "../sources/store";
import { readTrends, type TrendRequest } from "../trend/read-trends";
import { workspaceOf, workspacesSent } from "../workspace/store";
import type { SourceHistory } from "./report";

const BINS = 1000;

/** Of an open source. A file is first measured from end to end, unless that has been done. */
export async function readHistory(source: string, context: CallContext): Promise<SourceHistory> {
  await workspacesSent();
  const workspace = workspaceOf(source);
  const { info, frameCount } = sourceState(source)!;
  const isFile = frameCount !== undefined;
  let problem: string | undefined;
  try {
    if (isFile) await engine.call("trend.compute", { source }, context);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    problem = `The trend and the alarms cover only a part of this file. ${messageOf(error)}`;
  }
  const request: TrendRequest = {
    sources: [{ id: source, name: info.name, channels: plottedChannels(workspace) }],
    clock: workspace.trend.clock ?? (isFile ? "elapsed" : "timeOfDay"),
    spanS: null,
    unit: usePreferences.getState().unit,
  };
  return {
    workspace,
    problem,
    trends: frameCount === 1 ? undefined : await readTrends(request, BINS),
    setups: await engine.call("trend.setups", { source }),
    episodes: await engine.call("alarms.episodes", { source }),
    marks: isFile ? await engine.call("playback.marks", { source }, context) : [],
    blind: sourceState(source)?.alarms?.blind ?? [],
  };
}
