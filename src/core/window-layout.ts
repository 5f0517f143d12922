export interface PaneLayout {
  open: boolean;
  /** Its width, or the dock's height, while it is open. */
  pixels: number;
  /** The id of the panel in front, where it has several. */
  tab?: string;
}

export type PaneName = "sources" | "side" | "dock";
export type WindowLayout = Record<PaneName, PaneLayout>;
