import { z } from "zod";
import { isAuxiliaryId } from "../../core/measure/auxiliary";
import type { Readings } from "../../core/measure/readings";
import { type Buckets, MAX_BINS } from "../../core/trend/buckets";
import type { Extent } from "../../core/trend/common-origins";
import { MAX_PLOTTED } from "../../core/trend/plotted-channels";
import type { TrendSetups } from "../../core/trend/setup-history";
import { channelIdSchema } from "../schemas/region";
import { source, takes } from "./command";

export interface TrendSeries {
  unit: Readings["unit"];
  /** Of the whole history. Absent while it is empty. */
  extent?: Extent;
  buckets: Buckets;
}

const channel = channelIdSchema.refine(
  (id) => isAuxiliaryId(id) || /^(frame|region|difference)\.[\w.-]{1,90}$/.test(id),
  "must be like region.ID.max",
);

export const trendCommands = {
  /** The past of some channels, in about `bins` buckets at most. `lastMs` asks for so long before the newest frame. */
  "trend.read": takes({
    source,
    channels: z.array(channel).max(MAX_PLOTTED),
    fromMs: z.number().optional(),
    toMs: z.number().optional(),
    lastMs: z.number().positive().optional(),
    bins: z.int().min(1).max(MAX_BINS),
  }).gives<TrendSeries>(),
  /** How the trend's readings were measured, and when that changed. */
  "trend.setups": takes({ source }).gives<TrendSetups>(),
  /** Measures every frame of a file with the workspace as it is now. What is done so far can be read meanwhile. */
  "trend.compute": takes({ source }).gives(),
  "trend.cancel": takes({ source }).gives(),
  /** Forgets a live source's past. */
  "trend.clear": takes({ source }).gives(),
};
