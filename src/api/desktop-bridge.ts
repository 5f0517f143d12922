import type { Channel } from "./channel";

/** "file" offers thermal images and recordings first. "any-file" is for a profile, a palette and the like. */
export type Openable = "file" | "any-file" | "folder";

export interface SaveChoice {
  path: string;
  /** The dialog has asked about replacing the file. */
  confirmed: boolean;
}

/** What the window can ask of Electron's main process. Undefined means that the user cancelled. */
export interface DesktopRequests {
  chooseToOpen(what: Openable): Promise<string | undefined>;
  chooseToSave(suggestedName: string, formats: { ending: string; label: string }[]): Promise<SaveChoice | undefined>;
  saveBytes(suggestedName: string, bytes: Uint8Array): Promise<void>;
  reveal(path: string): Promise<void>;
  openRemote(address: string): Promise<void>;
}

export type DesktopEvent = { type: "action"; id: string } | { type: "open"; path: string };

/** All that the preload script gives the page, as `window.graybodyDesktop`. */
export interface DesktopBridge extends DesktopRequests {
  openChannel(): Channel;
  /** Empty for a file that is not on a disk. */
  pathOfFile(file: File): string;
  /** Replaces the listener before it. Files that the system sent earlier follow at once. */
  listen(listener: (event: DesktopEvent) => void): void;
}

export const DESKTOP_BRIDGE_NAME = "graybodyDesktop";

/** The IPC channels between the preload script and the main process. */
export const ipcChannels = {
  /** Carries a message port, which then carries the engine's API. */
  connect: "graybody:connect",
  request: "graybody:request",
  listening: "graybody:listening",
  event: "graybody:event",
} as const;

/** An error is a value here, since Electron would put its own words before a thrown one's. */
export type DesktopReply = { result?: unknown; failure?: string };
