export const reportParts = {
  trend: "Trend",
  profile: "Line profiles",
  histogram: "Histograms",
  alarms: "Alarms",
} as const;

/** What the user has typed and chosen for a report. */
export interface ReportText {
  title: string;
  author: string;
  notes: string;
  /** By an item's key. */
  captions: Record<string, string>;
  parts: Record<keyof typeof reportParts, boolean>;
}

export const emptyReportText: ReportText = {
  title: "",
  author: "",
  notes: "",
  captions: {},
  parts: { trend: true, profile: true, histogram: false, alarms: true },
};

export const reportLimits = {
  titleLength: 200,
  captionLength: 500,
  notesLength: 50_000,
  /** Images and analyses together. */
  items: 100,
  itemBytes: 64_000_000,
} as const;
