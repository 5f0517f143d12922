import type { SourceKind } from "../../../api/source-state";
import { InputError } from "../../../core/errors";
import type { LinkFault } from "../../../core/link-fault";
import type { Exchange } from "../../../core/settings/controls";
import type { Source } from "../../../core/source";
import type { GuardedControls } from "./guarded-controls";
import type { SourceCalibration } from "./source-calibration";

export function isCamera({ kind }: OpenedSource): boolean {
  return kind === "camera" || kind === "simulated";
}

export function settingsOf({ settings, kind, info }: OpenedSource): GuardedControls {
  if (settings) return settings;
  throw new InputError(
    kind === "camera" || kind === "simulated"
      ? `${info.name} was given no control link, so it has no settings. Add one to its address.`
      : `${info.name} is not a camera, so it has no settings.`,
  );
}

export interface OpenedSource extends BareSource {
  readonly calibration: SourceCalibration;
}

/** Before its host calibration has been looked for. */
export interface BareSource extends Source {
  readonly kind: SourceKind;
  /** Present where a camera's control link is open. It is another object after a reconnection. */
  readonly settings?: GuardedControls;
  /** False for a camera that was given no video link. */
  readonly hasVideo: boolean;
  /** Of a simulated camera. */
  inject?(fault: LinkFault): void;
  /** Of a simulated camera. `optionList` is as in its address. */
  showScene?(optionList: string): void;
}

export interface LinkStatus {
  /** "ready" is a camera without video that has come back. */
  status: "live" | "idle" | "ready" | "reconnecting";
  problem?: string;
}

export interface OpenOptions {
  /** Gives up on opening. */
  signal?: AbortSignal;
  /** Keeps trying when a camera stalls or is unplugged. Without it, `frames` throws. */
  reconnect?: boolean;
  /** Refuses a camera address that names anything but a device node. For clients that must not reach files. */
  devicesOnly?: boolean;
  /** Where host calibrations are stored, if not in the usual data folder. */
  dataFolder?: string;
  onStatus?(status: LinkStatus): void;
  onExchange?(exchange: Exchange): void;
}
