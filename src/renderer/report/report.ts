import type { FrameEvent } from "../../api/events";
import type { SourceState } from "../../api/source-state";
import type { AlarmEpisode } from "../../core/alarms/alarm-episode";
import type { ResultWithImages } from "../../core/analysis/analysis-result";
import type { Mark } from "../../core/recording/mark";
import type { ReportText } from "../../core/report-text";
import type { TrendSetups } from "../../core/trend/setup-history";
import type { TemperatureUnit } from "../../core/units";
import type { Workspace } from "../../core/workspace";
import type { Trends } from "../trend/read-trends";

/** Items are stored as they are, so a change to one needs a step in `restoredItem` for the older ones. */
export type ReportItem = ReportImage | ReportAnalysis;

interface Item {
  key: string;
  addedMs: number;
}

/** One frame with all that it was measured by, which no later change in the window alters. */
export interface ReportImage extends Item {
  kind: "image";
  /** That in which `state.id` named its source. */
  engineRun: string;
  state: SourceState;
  workspace: Workspace;
  event: FrameEvent;
  /** As last read, for when the source has closed. */
  history?: SourceHistory;
}

export interface ReportAnalysis extends Item, ResultWithImages {
  kind: "analysis";
  resultId: string;
}

/** What a source has been through. */
export interface SourceHistory {
  workspace: Workspace;
  /** Absent for a single frame. */
  trends?: Trends;
  setups?: TrendSetups;
  /** Says so where the trend and the alarms cover only a part of a file. */
  problem?: string;
  episodes: AlarmEpisode[];
  /** The ids of alarms that could not be judged. */
  blind: string[];
  marks: Mark[];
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
  analyses: (ReportAnalysis & { plot?: string })[];
}

export const UNTITLED = "Thermography report";

/** In the order of the report. */
export function bySource(items: ReportItem[]): ReportImage[][] {
  const images = items.filter((item) => item.kind === "image");
  const sourceOf = ({ engineRun, state }: ReportImage): string => `${engineRun} ${state.id}`;
  return [...new Set(images.map(sourceOf))].map((source) => images.filter((image) => sourceOf(image) === source));
}
