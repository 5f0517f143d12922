import { InputError } from "../../core/errors";
import { SIMULATED_NOTE } from "../../core/measure/measuring-setup";
import { MAX_BINS } from "../../core/trend/buckets";
import { type SetupNote, setupNotes } from "../../core/trend/setup-history";
import { trendCsv } from "../../core/trend/trend-csv";
import { withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { sourceState } from "../sources/store";
import { workspacesSent } from "../workspace/store";
import { readTrends, type TrendRequest, type Trends } from "./read-trends";

/** Waits until every file has been measured to its end, so that an export never has just what is done so far. */
export async function wholeTrends(request: TrendRequest, bins: number): Promise<Trends> {
  await workspacesSent();
  const files = request.sources.filter(({ id }) => sourceState(id)?.frameCount !== undefined);
  for (const { id, name } of files) {
    await withProgress(`Measuring every frame of ${name} for the export`, (context) =>
      engine.call("trend.compute", { source: id }, context),
    );
  }
  const trends = await readTrends(request, bins);
  const changed = files.find(({ id }) => sourceState(id)?.trend?.phase !== "complete");
  if (changed) throw new InputError(`The readings of ${changed.name} changed during the export. Export them again.`);
  return trends;
}

/** Its notes say how each source was measured, and where the table holds only a part of the trend. */
export async function wholeTrendCsv(request: TrendRequest): Promise<string> {
  const { trends } = await wholeTrends(request, MAX_BINS);
  const notes: Record<string, SetupNote[]> = {};
  for (const { source, buckets, extent, lines } of trends) {
    const timeMs = buckets.startMs[0] ?? extent.firstMs;
    const isPart = timeMs > extent.firstMs || (request.zoom !== undefined && buckets.endMs.at(-1)! < extent.lastMs);
    const marks = [
      ...(isPart ? ["Only the part of the trend that was shown"] : []),
      ...(sourceState(source)?.info.simulated ? [SIMULATED_NOTE] : []),
    ];
    const setups = await engine.call("trend.setups", { source });
    const channelIds = lines.map(({ channel }) => channel.id);
    notes[source] = [
      ...marks.map((text) => ({ timeMs, text })),
      ...setupNotes(setups, timeMs, channelIds, request.unit),
    ];
  }
  return trendCsv(trends, notes);
}
