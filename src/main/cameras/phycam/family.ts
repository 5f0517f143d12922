import type { CameraFamily } from "../family";

export const phycam: CameraFamily = {
  id: "phycam",
  label: "PHYTEC phyCAM",
  simulated: {},
  layouts: {},
  setups: [],
  load: () => Promise.reject(new Error("The PHYTEC phyCAM driver is not written yet.")),
};
