import type { CameraSetup } from "../core/camera-setup";

export interface ListedCamera {
  spec: string;
  label: string;
  /** Tells identical cameras apart: a serial number, or a USB socket. */
  detail?: string;
}

/** What can be opened and saved. */
export interface Catalog {
  cameras: ListedCamera[];
  simulated: ListedCamera[];
  /** The label of each camera family, by its id. */
  families: Record<string, string>;
  setups: (CameraSetup & { family: string })[];
  /** The syntax of the options of each `--as` layout, by its name. */
  layouts: Record<string, string>;
  readableEndings: string[];
  exportFormats: { ending: string; label: string; holdsSeveral: boolean; needsTemperatures: boolean }[];
  /** Where snapshots and recordings go by default. */
  capturesFolder: string;
}
