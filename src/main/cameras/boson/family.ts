import type { CameraFamily } from "../family";

export const boson: CameraFamily = {
  id: "boson",
  label: "FLIR Boson",
  simulated: {},
  layouts: {},
  setups: [],
  load: () => Promise.reject(new Error("The FLIR Boson driver is not written yet.")),
};
