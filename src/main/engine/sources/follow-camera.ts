import { LinkError } from "../../transports/links";
import type { DiscoveredCamera } from "./discover-cameras";

type Address = Record<string, string>;

const isNode = (value: string): boolean => /^(\/|COM\d)/.test(value);

/**
 * Gives a camera's address for each connection. Replugged, a USB camera gets other nodes, and its old ones may go to
 * its twin, so after the first connection it is found by its serial number or else by its socket.
 */
export function followCamera(
  family: string,
  given: Address,
  discover: () => Promise<DiscoveredCamera[]>,
): () => Promise<Address> {
  let first: Promise<{ camera?: DiscoveredCamera; serialIsUnique: boolean }> | undefined;
  const ofFamily = async (): Promise<DiscoveredCamera[]> => (await discover()).filter((each) => each.family === family);

  return async () => {
    if (!first) {
      first = ofFamily().then((cameras) => {
        const camera = cameras.find(({ options }) =>
          Object.entries(given).some(([key, value]) => isNode(value) && options[key] === value),
        );
        const serial = camera?.device.serialNumber;
        const namesakes = cameras.filter(({ device }) => device.serialNumber === serial);
        return { camera, serialIsUnique: serial !== undefined && namesakes.length === 1 };
      });
      await first;
      return given;
    }
    const { camera, serialIsUnique } = await first;
    if (!camera) return given;
    const candidates = (await ofFamily()).filter(({ device }) => device.serialNumber === camera.device.serialNumber);
    const now =
      candidates.find(({ device }) => device.port === camera.device.port) ??
      (serialIsUnique ? candidates[0] : undefined);
    const moved = Object.keys(given).filter((key) => given[key] === camera.options[key]);
    if (!now || moved.some((key) => now.options[key] === undefined)) {
      throw new LinkError("missing", `The ${camera.label} is unplugged. Check its cable.`);
    }
    return { ...given, ...Object.fromEntries(moved.map((key) => [key, now.options[key]!])) };
  };
}
