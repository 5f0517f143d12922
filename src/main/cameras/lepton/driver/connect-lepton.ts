import type { Camera, ConnectContext } from "../../family";
import type { Options } from "../../options";
import { parseAddress } from "./address";
import { connectBuses } from "./connect-buses";
import { connectPureThermal } from "./connect-purethermal";

export async function connectLepton(options: Options, context: ConnectContext): Promise<Camera> {
  const address = parseAddress(options);
  const opened: { close(): Promise<void> }[] = [];
  const close = async (): Promise<void> => {
    for (const link of opened.splice(0)) await link.close();
  };
  try {
    const connect = address.video ? connectPureThermal : connectBuses;
    return { ...(await connect(address, context, (link) => opened.push(link))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
