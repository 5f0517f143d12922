import { create } from "zustand";
import { autoRange } from "../../core/image/auto-range";
import { Histogram } from "../../core/image/histogram";
import type { View } from "../../core/image/view";
import { conversionFor } from "../../core/radiometry/conversion";
import { latestFrame } from "../frames/frame-feed";
import { useSources } from "../sources/store";
import { toast } from "../ui/toasts";
import { updateView, useWorkspaces, workspaceOf } from "../workspace/store";

/** `range` spans all the images, and stands in for their automatic ones. */
export const useSharedScale = create<{ on: boolean; range: View["range"] }>(() => ({ on: false, range: null }));

const REFRESH_MS = 200;
let stopSharing: (() => void) | undefined;

/** The view that a source is painted with. */
export function paintedView(source: string): View {
  const { view } = workspaceOf(source);
  const { range } = useSharedScale.getState();
  return range && view.range?.unit !== "K" ? { ...view, range } : view;
}

/** While it is on, a change to one image's colours is made to all, so that one colour is one temperature. */
export function shareScale(on: boolean): void {
  stopSharing?.();
  stopSharing = undefined;
  useSharedScale.setState({ on, range: null });
  if (!on) return;

  const leader = useSources.getState().activeId!;
  const { contrast } = workspaceOf(leader).view;
  updateView(leader, { contrast: { ...contrast, mapping: "linear" } });
  copyColours(leader);
  const timer = setInterval(spanAll, REFRESH_MS);
  const stops = [
    () => clearInterval(timer),
    useWorkspaces.subscribe((now, before) => {
      const changed = openIds().find((id) => before[id] && coloursKey(now[id]!.view) !== coloursKey(before[id].view));
      if (changed) copyColours(changed);
    }),
    useSources.subscribe(({ sources }, before) => {
      const stayed = before.sources.filter(({ id }) => sources.some((each) => each.id === id));
      if (sources.length < 2) shareScale(false);
      else if (stayed[0] && stayed.length < sources.length) copyColours(stayed[0].id);
    }),
  ];
  stopSharing = () => {
    for (const stop of stops) stop();
  };
  spanAll();
}

const openIds = (): string[] => useSources.getState().sources.map(({ id }) => id);

function coloursKey({ palette, inverted, range, contrast }: View): string {
  return JSON.stringify([palette, inverted, range?.unit === "K" && range, contrast.gamma, contrast.mapping]);
}

function copyColours(from: string): void {
  const { view } = workspaceOf(from);
  const { palette, inverted, range, contrast } = view;
  if (contrast.mapping !== "linear") {
    shareScale(false);
    toast({ level: "info", message: "The scale is no longer shared, since equalising suits one image at a time." });
    return;
  }
  for (const id of openIds().filter((each) => coloursKey(workspaceOf(each).view) !== coloursKey(view))) {
    const own = { ...workspaceOf(id).view.contrast, mapping: contrast.mapping, gamma: contrast.gamma };
    updateView(id, { palette, inverted, range: range?.unit === "K" ? range : null, contrast: own });
  }
}

const histogram = new Histogram();

/** An image without temperatures keeps a range of its own. */
function spanAll(): void {
  const ranges = openIds().flatMap((id) => {
    const event = latestFrame(id);
    if (event?.readings.unit !== "K") return [];
    const conversion = conversionFor(event.frame.calibration, event.parameters);
    return autoRange(histogram.fill(event.frame.counts), conversion, workspaceOf(id).view.contrast, false);
  });
  const [low, high] = [Math.min(...ranges.map((each) => each.low)), Math.max(...ranges.map((each) => each.high))];
  const before = useSharedScale.getState().range;
  if (ranges.length > 0 && (before?.low !== low || before.high !== high)) {
    useSharedScale.setState({ range: { low, high, unit: "K" } });
  }
}
