import {
  ArrowLeftRight,
  Bell,
  ChartColumn,
  ChartLine,
  ChartSpline,
  Contrast,
  type LucideIcon,
  Microscope,
  RadioTower,
  Ruler,
  SlidersHorizontal,
  Thermometer,
} from "lucide-react";
import type { ComponentType } from "react";
import { AlarmBanners, AlarmCount } from "../alarms/alarm-banners";
import { AlarmsPanel } from "../alarms/alarms-panel";
import { AnalysisPanel } from "../analysis/analysis-panel";
import { TrafficPanel } from "../bring-up/traffic-panel";
import { CameraPanel } from "../camera/camera-panel";
import { SettingRegionLayer } from "../camera/setting-region-layer";
import { CapturesSection } from "../captures/captures-section";
import { ImagePanel } from "../image/image-panel";
import { RangeMenu } from "../image/range-fields";
import { LogBanners, LogStatus } from "../logging/log-status";
import { MeasurePanel } from "../measure/measure-panel";
import { PaletteMenu } from "../palettes/palette-menu";
import { Timeline } from "../playback/timeline";
import { HistogramPanel } from "../plots/histogram-panel";
import { ProfileMarkLayer } from "../plots/profile-mark";
import { ProfilePanel } from "../plots/profile-panel";
import { RadiometryPanel } from "../radiometry/radiometry-panel";
import { RecordButton } from "../recording/record-button";
import { RecordingStrip } from "../recording/recording-strip";
import { RegionLayer } from "../regions/region-layer";
import { ToolButtons } from "../regions/tool-buttons";
import { ShareScaleButton } from "../side-by-side/share-scale-button";
import { SnapshotButton } from "../snapshots/snapshot-button";
import { SourceMenu } from "../sources/source-menu";
import { CamerasSection, FilesSection, SimulatedSection } from "../sources/source-sections";
import { TelemetryPanel } from "../telemetry/telemetry-panel";
import { TrendPanel } from "../trend/trend-panel";
import { BadgeLayer } from "../viewer/badge-layer";

// Where each feature appears in the window, in the order shown.

export type OfSource = ComponentType<{ source: string }>;

export interface Panel {
  /** Stored in workspaces. */
  id: string;
  label: string;
  icon: LucideIcon;
  /** Mounted while it is in front, and afresh for each source. */
  Content: OfSource;
  /** After the label, such as a count. */
  Mark?: OfSource;
}

/** A line is drawn between groups. */
export const toolbarGroups: ComponentType[][] = [
  // Source, tools, colours.
  [SourceMenu],
  [ToolButtons],
  [PaletteMenu, RangeMenu, ShareScaleButton],
];

export const captureButtons: ComponentType[] = [SnapshotButton, RecordButton];

export const sourceSections: ComponentType[] = [CamerasSection, SimulatedSection, FilesSection, CapturesSection];

export const sidePanels: Panel[] = [
  { id: "measure", label: "Measure", icon: Ruler, Content: MeasurePanel },
  { id: "image", label: "Image", icon: Contrast, Content: ImagePanel },
  { id: "radiometry", label: "Radiometry", icon: Thermometer, Content: RadiometryPanel },
  { id: "camera", label: "Camera", icon: SlidersHorizontal, Content: CameraPanel },
  { id: "telemetry", label: "Telemetry", icon: RadioTower, Content: TelemetryPanel },
  { id: "analysis", label: "Analysis", icon: Microscope, Content: AnalysisPanel },
];

export const dockPanels: Panel[] = [
  { id: "trend", label: "Trend", icon: ChartLine, Content: TrendPanel },
  { id: "profile", label: "Profile", icon: ChartSpline, Content: ProfilePanel },
  { id: "histogram", label: "Histogram", icon: ChartColumn, Content: HistogramPanel },
  { id: "alarms", label: "Alarms", icon: Bell, Content: AlarmsPanel, Mark: AlarmCount },
  { id: "traffic", label: "Traffic", icon: ArrowLeftRight, Content: TrafficPanel },
];

/** Over each image, from the bottom up. They find it with `useStage`. */
export const stageLayers: ComponentType[] = [RegionLayer, ProfileMarkLayer, BadgeLayer, SettingRegionLayer];

/** Under each image. */
export const viewerFooters: OfSource[] = [RecordingStrip, Timeline];

/** Above all the images. */
export const windowBanners: ComponentType[] = [AlarmBanners, LogBanners];

/** In the status bar, after the counters of the active source. */
export const statusItems: OfSource[] = [LogStatus];
