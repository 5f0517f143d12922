import type { Catalog } from "../../../api/catalog";
import type { Finding } from "../../../core/finding";
import { families } from "../../cameras/families";
import { exportFormats, readableEndings } from "../../files/formats";
import { diagnose } from "../../transports/diagnose";
import { discoverCameras, pluggedCameras, simulatedCameras } from "../sources/discover-cameras";
import { layouts } from "../sources/layouts";

export async function readCatalog(capturesFolder: string): Promise<Catalog> {
  return {
    cameras: (await discoverCameras()).map(({ spec, label, detail }) => ({ spec, label, detail })),
    simulated: simulatedCameras(),
    families: Object.fromEntries(families.map(({ id, label }) => [id, label])),
    setups: families.flatMap(({ id, setups }) => setups.map((setup) => ({ ...setup, family: id }))),
    layouts,
    readableEndings,
    exportFormats,
    capturesFolder,
  };
}

/** Why a camera is not usable here, with the fix. */
export async function diagnoseSystem(): Promise<Finding[]> {
  return diagnose(await pluggedCameras());
}
