import type { ConnectContext } from "../../family";
import { CommandLink } from "../protocol/command-link";
import type { CommandTransport } from "../protocol/command-transport";
import type { LeptonAddress } from "./address";
import { type Identity, identify } from "./identify";
import { LeptonDevice } from "./lepton-device";

/** Takes each link as it is opened, to close it with the camera. */
export type KeepLink = (link: { close(): Promise<void> }) => void;

export async function openDevice(
  transport: CommandTransport,
  { profile, size, telemetry }: LeptonAddress,
  { logExchange, signal }: ConnectContext,
): Promise<{ device: LeptonDevice; identity: Identity }> {
  const link = new CommandLink(transport, logExchange);
  await link.waitForBoot(signal);
  const identity = await identify(link, profile, size);
  return { device: new LeptonDevice(link, identity.model, telemetry), identity };
}
