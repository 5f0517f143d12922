import type { Page } from "@playwright/test";

export const WINDOW_SIZE = { width: 1440, height: 900 };

export type Trigger = () => Promise<unknown>;

export interface Launch {
  /** As after `graybody serve`. */
  args: string[];
  dataFolder: string;
  /** Outside the data folder, for whatever else the host writes. */
  scratchFolder: string;
  /** To be called as early as the page exists. */
  watch(page: Page): Promise<void>;
}

/** One run of the built workstation, in one of its hosts. */
export interface Launched {
  page: Page;
  chooseFile(path: string, trigger: Trigger): Promise<void>;
  saved(trigger: Trigger): Promise<string>;
  close(): Promise<void>;
}
