import { z } from "zod";
import type { AlarmEpisode } from "../../core/alarms/alarm-episode";
import { source, takes } from "./command";

/** The alarms themselves are in the workspace. */
export const alarmCommands = {
  /** Oldest first. */
  "alarms.episodes": takes({ source }).gives<AlarmEpisode[]>(),
  /** One episode, or all up to and including it. */
  "alarms.acknowledge": takes({ source, episode: z.int(), andEarlier: z.boolean().optional() }).gives(),
  /** Takes those that are over and acknowledged off the list. */
  "alarms.tidy": takes({ source }).gives(),
};
