import type { FrameEvent } from "../../api/events";
import type { SourceState } from "../../api/source-state";
import type { AlarmEpisode } from "../../core/alarms/alarm-episode";
import type { Mark } from "../../core/recording/mark";
import type { TemperatureUnit } from "../../core/units";
import type { Workspace } from "../../core/workspace";
import type { Trends } from "../trend/read-trends";

/** One frame with all that it was measured by, which no later change in the window alters. */
export interface ReportImage {
  key: string;
  state: SourceState;
  workspace: Workspace;
  event: FrameEvent;
}

/** What a source has been through. */
export interface SourceHistory {
  workspace: Workspace;
  /** Absent for a single frame. */
  trends?: Trends;
  /** Says so where the trend and the alarms cover only a part of a file. */
  problem?: string;
  episodes: AlarmEpisode[];
  /** The ids of alarms that could not be judged. */
  blind: string[];
  marks: Mark[];
}

export const reportParts = {
  trend: "Trend",
  profile: "Line profiles",
  histogram: "Histograms",
  alarms: "Alarms",
} as const;

/** What the user has typed and chosen. */
export interface ReportText {
  title: string;
  author: string;
  notes: string;
  /** By an image's key. */
  captions: Record<string, string>;
  parts: Record<keyof typeof reportParts, boolean>;
}

export interface Report extends ReportText {
  madeMs: number;
  unit: TemperatureUnit;
  sources: {
    state: SourceState;
    history: SourceHistory;
    /** Plots are data URLs. */
    trendPlot?: string;
    images: (ReportImage & { number: number; profilePlot?: string; histogramPlot?: string })[];
  }[];
}

export const UNTITLED = "Thermography report";

/** In the order of the report. */
export function bySource(images: ReportImage[]): ReportImage[][] {
  const sources = new Set(images.map(({ state }) => state.id));
  return [...sources].map((source) => images.filter(({ state }) => state.id === source));
}
