import { Bug, Keyboard, SunMoon } from "lucide-react";
import type { Action } from "../actions/action";
import { ShortcutsDialog } from "../actions/shortcuts-dialog";
import { alarmActions } from "../alarms/alarm-actions";
import { DiagnosticsDialog } from "../diagnostics/diagnostics-dialog";
import { exportActions } from "../export/export-actions";
import { filterActions } from "../filters/filter-actions";
import { imageActions } from "../image/image-actions";
import { toggleLog } from "../logging/log-actions";
import { copyReadings, saveReadings } from "../measure/export-readings";
import { playbackActions } from "../playback/playback-actions";
import { dockActions } from "../plots/dock-actions";
import { updatePreferences } from "../preferences/store";
import { useTheme } from "../preferences/theme";
import { profileActions } from "../profiles/profile-actions";
import { recordActions } from "../recording/record-actions";
import { regionActions } from "../regions/region-actions";
import { reportActions } from "../report/report-actions";
import { toggleSharedScale } from "../side-by-side/share-scale-button";
import { snapshotActions } from "../snapshots/snapshot-actions";
import { sourceActions } from "../sources/source-actions";
import { openDialog } from "../ui/open-dialog";
import { viewerActions } from "../viewer/viewer-actions";
import { workspaceActions } from "../workspace/workspace-actions";
import { paneActions } from "./pane-actions";

export const toggleTheme: Action = {
  id: "view.toggleTheme",
  label: "Switch between dark and light",
  group: "View",
  icon: SunMoon,
  run: () => updatePreferences({ theme: useTheme.getState() === "dark" ? "light" : "dark" }),
};

const showShortcuts: Action = {
  id: "help.shortcuts",
  label: "Keyboard shortcuts",
  group: "Help",
  icon: Keyboard,
  keys: ["?"],
  run: () => openDialog((close) => <ShortcutsDialog actions={actions} onClose={close} />),
};

const showDiagnostics: Action = {
  id: "help.diagnostics",
  label: "Diagnostics…",
  group: "Help",
  icon: Bug,
  run: () => openDialog((close) => <DiagnosticsDialog onClose={close} />),
};

/** Everything that a key or a menu can run. */
export const actions: readonly Action[] = [
  // One feature a line.
  ...sourceActions,
  ...profileActions,
  ...snapshotActions,
  ...recordActions,
  ...exportActions,
  ...regionActions,
  copyReadings,
  saveReadings,
  toggleLog,
  ...alarmActions,
  ...workspaceActions,
  ...reportActions,
  ...playbackActions,
  ...viewerActions,
  ...imageActions,
  toggleSharedScale,
  ...filterActions,
  ...Object.values(paneActions),
  ...dockActions,
  toggleTheme,
  showShortcuts,
  showDiagnostics,
];
