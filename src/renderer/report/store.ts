import { create } from "zustand";
import { readableFrame } from "../frames/frame-feed";
import { sourceState } from "../sources/store";
import { workspaceOf } from "../workspace/store";
import type { ReportImage, ReportText, SourceHistory } from "./report";

interface Draft extends ReportText {
  /** Those that the user has added. Without any, a report takes what is on the screen. */
  images: ReportImage[];
  /** By source id, for when the source has closed. */
  histories: Record<string, SourceHistory>;
}

/** It outlasts the dialog, so that nothing typed is lost by closing it. */
export const useDraft = create<Draft>(() => ({
  title: "",
  author: "",
  notes: "",
  captions: {},
  parts: { trend: true, profile: true, histogram: false, alarms: true },
  images: [],
  histories: {},
}));

/** The frame whose figures are on the screen. Undefined before the first. */
export function shownImage(source: string, key: string): ReportImage | undefined {
  const [state, event] = [sourceState(source), readableFrame(source)];
  return state && event && { key, state, event, workspace: { ...workspaceOf(source), parameters: event.parameters } };
}
