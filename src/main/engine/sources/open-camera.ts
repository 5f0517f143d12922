import type { CameraFamily } from "../../cameras/family";
import { Options } from "../../cameras/options";
import { systemLinks } from "../../transports/system-links";
import { CameraSource } from "./camera-source";
import { devicesOnly } from "./devices-only";
import { discoverCameras } from "./discover-cameras";
import { followCamera } from "./follow-camera";
import type { BareSource, OpenOptions } from "./opened-source";

export async function openCamera(
  family: CameraFamily,
  optionList: string,
  kelvinPerCount: number | undefined,
  options: OpenOptions,
): Promise<BareSource> {
  const module = await family.load();
  const links = options.devicesOnly ? devicesOnly(systemLinks) : systemLinks;
  const currentAddress = followCamera(family.id, Options.parse(family.id, optionList).without(), discoverCameras);
  return CameraSource.open(
    "camera",
    async (context) =>
      module.connect(new Options(family.id, await currentAddress()), { ...context, links, kelvinPerCount }),
    options,
  );
}
