import type { ListedCamera } from "../../../api/catalog";
import { families } from "../../cameras/families";
import type { UsbDevice } from "../../transports/links";
import { usbDevices } from "../../transports/usb-devices";

export interface DiscoveredCamera extends ListedCamera {
  family: string;
  options: Record<string, string>;
  device: UsbDevice;
}

/** The USB cameras that are plugged in. Sends nothing to any device. */
export async function discoverCameras(): Promise<DiscoveredCamera[]> {
  return (await usbDevices()).flatMap((device) =>
    families.flatMap((family) => {
      const found = family.recognise?.(device);
      if (!found) return [];
      const list = Object.entries(found.options).map(([key, value]) => (value ? `${key}=${value}` : key));
      const detail = [device.serialNumber, `USB ${device.port}`].filter(Boolean).join(", ");
      return [{ ...found, spec: `${family.id}:${list.join(",")}`, detail, family: family.id, device }];
    }),
  );
}

/** Also the cameras that no driver has made a node for, which cannot be opened and so are not discovered. */
export async function pluggedCameras(): Promise<{ label: string; device: UsbDevice }[]> {
  return (await usbDevices()).flatMap((device) =>
    families.flatMap((family) => {
      const found = family.recognise?.({ ...device, videoPath: device.videoPath ?? "absent" });
      return found ? [{ label: found.label, device }] : [];
    }),
  );
}

export function simulatedCameras(): ListedCamera[] {
  return families.flatMap(({ simulated }) =>
    Object.entries(simulated).map(([model, label]) => ({ spec: `sim:${model}`, label })),
  );
}
