import { type AnalysisKind, type AnalysisRequest, analysisOf } from "../../core/analysis/analyses";
import type { RequestField } from "../../core/analysis/analysis";
import type { NamedPoint } from "../../core/analysis/waves";
import { channelsOf, regionName } from "../../core/measure/channels";
import { engine } from "../engine/engine";
import { latestFrame } from "../frames/frame-feed";
import { sourceState } from "../sources/store";
import { workspaceOf, workspacesSent } from "../workspace/store";
import { followedChannel, formOf } from "./analysis-forms";
import { useAnalysis } from "./store";

/** Resolves when it has finished. The result comes with the engine's list of them. */
export async function startAnalysis(source: string, kind: AnalysisKind): Promise<void> {
  await workspacesSent();
  const rateHz = analysisOf(kind).timed ? useAnalysis.getState().ratesHz[source] : undefined;
  await engine.call("analysis.run", { source, request: requestFor(source, kind), rateHz });
}

/** The pixels that the workspace's spots mark, where they lie on the image. */
export function spotsOf(source: string): NamedPoint[] {
  const measured = latestFrame(source)?.readings.regions;
  return workspaceOf(source).regions.flatMap((region) => {
    const { id, shape } = region;
    return shape.kind === "spot" && measured?.[id] !== null ? { x: shape.x, y: shape.y, name: regionName(region) } : [];
  });
}

function requestFor(source: string, kind: AnalysisKind): AnalysisRequest {
  const { defaults, liveDefaults } = formOf(kind);
  const chosen: Record<string, unknown> = { ...defaults, ...useAnalysis.getState().choices[kind] };
  const whereEmpty: Record<string, unknown> = { ...(sourceState(source)?.kind !== "file" && liveDefaults) };
  const members = Object.entries<RequestField>(analysisOf(kind).fields).map(([key, { type }]) => {
    if (type === "spots") return [key, spotsOf(source)];
    if (type === "channel") return [key, followedChannel(channelsOf(workspaceOf(source)), chosen[key])];
    return [key, chosen[key] ?? whereEmpty[key]];
  });
  return { kind, ...Object.fromEntries(members) };
}
