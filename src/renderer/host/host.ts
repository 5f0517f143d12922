import type { Openable } from "../../api/desktop-bridge";
import type { EngineClient } from "../../api/engine-client";

export interface SaveRequest {
  /** With its ending. */
  suggestedName: string;
  formats: { ending: string; label: string }[];
}

/** What differs between the desktop window and a browser. Every path is one that the engine can be given. */
export interface Host {
  readonly kind: "desktop" | "browser";
  /** Connects the client to the engine, and again whenever the connection is lost. */
  connect(client: EngineClient): void;
  /** Asks for a file, or a folder of frames. A browser uploads it. Undefined if the user cancels. */
  chooseToOpen(what: Openable, progress?: (fraction: number) => void): Promise<string | undefined>;
  /** The path of what was dropped. A browser uploads it. Several files become one folder there. */
  pathOfDropped(transfer: DataTransfer, progress?: (fraction: number) => void): Promise<string | undefined>;
  /**
   * Where the engine is to write a file. The desktop asks, also about replacing, so the write counts as confirmed. A
   * browser gets a free name in the captures folder. Undefined if the user cancels.
   */
  chooseToSave(request: SaveRequest): Promise<{ path: string; confirmed: boolean } | undefined>;
  /** Hands over a file that the engine wrote: shows it in its folder, or downloads it. */
  reveal(path: string): void;
  /** Saves what the window itself made, such as a plot or a profile: by dialog, or as a download. */
  saveBlob(name: string, blob: Blob): Promise<void>;
  /** Shows the workstation of another computer in a window or tab of its own. */
  openRemote(address: string): Promise<void>;
  /** Native menu items run the window's actions by id, and the system asks for files to be opened. */
  listen(listeners: { onAction(id: string): void; onOpen(path: string): void }): void;
}
