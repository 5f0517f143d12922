import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ControlsDescription } from "../../core/settings/descriptors";
import type { SettingReadings } from "../../core/settings/reading";
import type { Value } from "../../core/settings/value";
import { useSources } from "../sources/store";

/** The values that take one change back, by setting. */
export type Change = Record<string, Value>;

export interface CameraState {
  description?: ControlsDescription;
  /** By setting, and by `registerKey`. */
  readings: SettingReadings;
  /** Why reading has stopped. */
  problem?: string;
  /** Shown in place of the reading while they are being written. */
  pending: Record<string, Value | undefined>;
  /** Why the last write of a setting, or run of an action, failed. */
  refusals: Record<string, string | undefined>;
  undo: Change[];
  redo: Change[];
  view: "settings" | "registers" | "console";
  search: string;
  registerSearch: string;
  onlyChanged: boolean;
  /** Reads what is in view again and again. */
  live: boolean;
  /** Whether each group is unfolded, once the user has said. */
  unfolded: Record<string, boolean>;
  /** The region setting that is outlined on the image. */
  outlined?: string;
  /** The one that the next drag on the image sets. */
  drawing?: string;
  consoleLog: { line: string; reply: string; ok: boolean }[];
}

const untouched: CameraState = {
  readings: {},
  pending: {},
  refusals: {},
  undo: [],
  redo: [],
  view: "settings",
  search: "",
  registerSearch: "",
  onlyChanged: false,
  live: false,
  unfolded: {},
  consoleLog: [],
};

/** By source id. */
const useCameras = create<Record<string, CameraState>>(() => ({}));

useSources.subscribe(({ sources }) => {
  const all = Object.entries(useCameras.getState());
  const open = all.filter(([source]) => sources.some(({ id }) => id === source));
  if (open.length < all.length) useCameras.setState(Object.fromEntries(open), true);
});

export function cameraOf(source: string): CameraState {
  return useCameras.getState()[source] ?? untouched;
}

/** Part of what is known of a camera, compared shallowly. */
export function useCamera<Part>(source: string, select: (camera: CameraState) => Part): Part {
  return useCameras(useShallow((all) => select(all[source] ?? untouched)));
}

export function updateCamera(source: string, changes: Partial<CameraState>): void {
  useCameras.setState({ [source]: { ...cameraOf(source), ...changes } });
}

/** Changes some entries of a member that is kept by id. */
export function mergeInto<Member extends "readings" | "pending" | "refusals" | "unfolded">(
  source: string,
  member: Member,
  entries: CameraState[Member],
): void {
  updateCamera(source, { [member]: { ...cameraOf(source)[member], ...entries } });
}

export function shownValue({ pending, readings }: CameraState, id: string): Value | undefined {
  return pending[id] ?? readings[id]?.value;
}
