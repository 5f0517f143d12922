import { InputError } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { sleep } from "../../../../core/sleep";
import { Stopwatch } from "../../running-time";
import type { BosonClient } from "../protocol/client";
import type { CommandName } from "../protocol/commands";
import { FfcMode, FfcState, TableType, UsbMode } from "../protocol/constants";
import type { VideoFormat } from "../video/picture";
import type { Identity } from "./identity";

const FFC_POLL_MS = 50;
const FFC_LIMIT_MS = 10_000;
/** A core may go on reporting the previous FFC for a moment. */
const FFC_START_MS = 500;

export const T_LINEAR_SWITCHES: readonly CommandName[] = [
  "radiometrySetTempStableEnable",
  "TLinearSetControl",
  "sysctrlSetUsbVideoIR16Mode",
];
export const RESETS: readonly CommandName[] = [
  "bosonReboot",
  "bosonReadDynamicHeaderFromFlash",
  "bosonRestoreFactoryDefaultsFromFlash",
];

/** A core on its serial link, and what the host remembers about it. Settings and the stream share one. */
export class Core {
  readonly client: BosonClient;
  readonly identity: Identity;
  /** What the next stream asks for. UVC selects it, not a command. */
  videoFormat: VideoFormat;
  /** The user has chosen what the 16-bit video holds, so starting a stream must not change it. */
  outputChosen = false;
  /** The values that a test pattern displaced, by their getters. */
  beforePattern?: Map<CommandName, number>;

  constructor(client: BosonClient, identity: Identity, videoFormat: VideoFormat) {
    this.client = client;
    this.identity = identity;
    this.videoFormat = videoFormat;
    client.onSend = ({ name }) => {
      if (T_LINEAR_SWITCHES.includes(name)) this.outputChosen = true;
      if (!RESETS.includes(name)) return;
      this.outputChosen = false;
      this.beforePattern = undefined;
    };
  }

  /** Resolves when it is over. */
  async runFfc(signal?: AbortSignal): Promise<void> {
    await this.client.call("bosonRunFFC");
    const startMs = nowMs();
    let started = false;
    await this.ffcStateOnce((state) => {
      started ||= state !== FfcState.complete;
      return state === FfcState.complete && (started || nowMs() - startMs >= FFC_START_MS);
    }, signal);
  }

  /** Polls the FFC state until it is as wanted. */
  async ffcStateOnce(wanted: (state: number) => boolean, signal?: AbortSignal): Promise<number> {
    const waited = new Stopwatch();
    for (;;) {
      const state = await this.client.number("bosonGetFfcStatus");
      if (wanted(state) || signal?.aborted) return state;
      if (waited.elapsedMs() > FFC_LIMIT_MS)
        throw new InputError("The Boson did not finish its FFC. Switch it off and on.");
      await sleep(FFC_POLL_MS, signal);
    }
  }

  /** Puts changed environment factors into force. */
  async refreshTemperatureTables(): Promise<void> {
    await this.client.call("TLinearRefreshLUT", TableType.lowGain);
    await this.client.call("TLinearRefreshLUT", TableType.highGain);
  }

  /** Makes the USB video T-linear until the power goes. */
  async switchToTemperatures(signal?: AbortSignal): Promise<void> {
    await this.client.call("radiometrySetTempStableEnable", 1);
    await this.client.call("TLinearSetControl", 1);
    await this.client.call("sysctrlSetUsbVideoIR16Mode", UsbMode.tLinear);
    this.outputChosen = false;
    await this.refreshTemperatureTables();
    // An external FFC would burn whatever is in view into the image.
    const external = (await this.client.number("bosonGetFFCMode")) === FfcMode.external;
    if (this.identity.shutter && !external) await this.runFfc(signal);
  }
}
