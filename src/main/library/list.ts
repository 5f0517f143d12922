import type * as Library from "../../../types/graybody";

export const list: typeof Library.list = async () => {
  const { discoverCameras, simulatedCameras } = await import("../engine/sources/discover-cameras");
  const simulated = simulatedCameras();
  return [...(await discoverCameras()), ...simulated].map((camera) => ({
    source: camera.spec,
    label: camera.label,
    simulated: simulated.includes(camera),
  }));
};
