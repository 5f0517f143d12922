import type { NamedPoint } from "../../core/analysis/active/waves";
import type { AnalysisKind, AnalysisRequest } from "../../core/analysis/analysis-result";
import { DEFAULT_NOISE_FRAMES } from "../../core/analysis/noise/noise-analysis";
import { type Channel, channelsOf, regionName } from "../../core/measure/channels";
import { engine } from "../engine/engine";
import { latestFrame } from "../frames/frame-feed";
import { sourceState } from "../sources/store";
import { workspaceOf, workspacesSent } from "../workspace/store";
import { useAnalysis } from "./store";

/** Resolves when it has finished. The result comes with the engine's list of them. */
export async function startAnalysis(source: string, kind: AnalysisKind): Promise<void> {
  await workspacesSent();
  const rateHz = kind === "noise" ? undefined : useAnalysis.getState().ratesHz[source];
  await engine.call("analysis.run", { source, request: requestFor(source, kind), rateHz });
}

/** The first stands in for a reading that this source lacks. */
export function followedChannel(channels: Channel[], id: string): string {
  return (channels.find((channel) => channel.id === id) ?? channels[0]!).id;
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
  const { noiseFrames, grade, frequencyHz, lockInS, coolingS, frequencies, channel, followS } =
    useAnalysis.getState().choices;
  if (kind === "lockin") return { kind, frequencyHz, seconds: lockInS, spots: spotsOf(source) };
  if (kind === "pulse") return { kind, frequencies, seconds: coolingS, spots: spotsOf(source) };
  if (kind === "time-constant") {
    return { kind, channel: followedChannel(channelsOf(workspaceOf(source)), channel), seconds: followS };
  }
  const isFile = sourceState(source)?.kind === "file";
  return { kind, grade, frames: noiseFrames ?? (isFile ? undefined : DEFAULT_NOISE_FRAMES) };
}
