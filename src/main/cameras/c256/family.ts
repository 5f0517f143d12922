import type { CameraFamily } from "../family";

export const c256: CameraFamily = {
  id: "c256",
  label: "C256",
  simulated: {},
  layouts: {},
  setups: [],
  load: () => Promise.reject(new Error("The C256 driver is not written yet.")),
};
