import type { CameraFamily } from "../family";

export const lepton: CameraFamily = {
  id: "lepton",
  label: "FLIR Lepton",
  simulated: {},
  layouts: {},
  setups: [],
  load: () => Promise.reject(new Error("The FLIR Lepton driver is not written yet.")),
};
