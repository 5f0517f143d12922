import { type Channel, channelsOf } from "../measure/channels";
import type { Workspace } from "../workspace";

/** More lines than this cannot be told apart. */
export const MAX_PLOTTED = 32;

/** Until the user chooses: each region's mean, the differences, and the image's figures while there is no region. */
export function plottedChannels(workspace: Pick<Workspace, "regions" | "differences" | "trend">): Channel[] {
  const byDefault = ({ region, statistic, kind }: Channel): boolean =>
    kind === "difference" || (region ? statistic === "mean" : workspace.regions.length === 0);
  return channelsOf(workspace)
    .filter((channel) => workspace.trend.shown[channel.id] ?? byDefault(channel))
    .slice(0, MAX_PLOTTED);
}
