import type { LinkFault } from "../../../core/link-fault";
import { Options } from "../../cameras/options";
import { SimulatedLinks } from "../../simulation/simulated-links";
import { CameraSource } from "./camera-source";
import type { BareSource, OpenOptions } from "./opened-source";
import { simulatedDevice } from "./simulated-device";

export async function openSimulated(
  model: string,
  optionList: string,
  kelvinPerCount: number | undefined,
  options: OpenOptions,
): Promise<BareSource> {
  const { family, module, device, showScene } = await simulatedDevice(model, optionList);
  const links = new SimulatedLinks(device);
  const source = await CameraSource.open(
    "simulated",
    (context) => module.connect(new Options(family.id, device.address), { ...context, links, kelvinPerCount }),
    options,
  );
  return Object.assign(source, { showScene, inject: (fault: LinkFault) => links.inject(fault) });
}
