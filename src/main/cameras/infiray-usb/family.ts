import type { CameraFamily } from "../family";

export const infirayUsb: CameraFamily = {
  id: "infiray-usb",
  label: "InfiRay USB",
  simulated: {},
  layouts: {},
  setups: [],
  load: () => Promise.reject(new Error("The InfiRay USB driver is not written yet.")),
};
