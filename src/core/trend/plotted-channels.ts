import { type Channel, channelsOf } from "../measure/channels";
import type { Workspace } from "../workspace";

/** More lines than this cannot be told apart. */
export const MAX_PLOTTED = 32;

/** Until the user chooses: what each region's label gives, the image's figures while there is no region, and all else. */
export function plottedChannels(workspace: Workspace): Channel[] {
  const spots = new Set(workspace.regions.filter(({ shape }) => shape.kind === "spot").map(({ id }) => id));
  const byDefault = ({ region, statistic, kind }: Channel): boolean =>
    kind !== "absolute" ||
    (region ? spots.has(region) || statistic === workspace.view.labelStatistic : workspace.regions.length === 0);
  return channelsOf(workspace)
    .filter((channel) => workspace.trend.shown[channel.id] ?? byDefault(channel))
    .slice(0, MAX_PLOTTED);
}
