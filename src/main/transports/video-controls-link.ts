import { busFormat, getControl, getCrop, setControl, setCrop } from "../../../native-bridge/video-controls";
import { meaning, onDevice } from "./link-failure";
import type { VideoControlsLink } from "./links";
import { openDevice } from "./open-device";

export function openVideoControlsLink(path: string): Promise<VideoControlsLink> {
  const meanings = {
    ...meaning(["EINVAL", "ERANGE"], "refused", `The driver of ${path} has no such control, or refused the value.`),
    ...meaning(["EACCES"], "refused", `The driver of ${path} does not allow that on this control.`),
    ...meaning(["EBUSY"], "busy", `${path} cannot change that while it is streaming. Stop the video first.`),
    ...meaning(["EIO", "EREMOTEIO", "ENXIO"], "refused", `The camera behind ${path} did not answer its driver.`),
  };
  return openDevice(path, async (file) => ({
    getControl: (id, length) => onDevice(path, async () => (await getControl(file, id)).slice(0, length), meanings),
    setControl: (id, values) => onDevice(path, () => setControl(file, id, values), meanings),
    getBusFormat: () => onDevice(path, () => busFormat(file), meanings),
    setBusFormat: (format) => onDevice(path, () => busFormat(file, format), meanings),
    getCrop: (which) => onDevice(path, () => getCrop(file, which), meanings),
    setCrop: (crop) => onDevice(path, () => setCrop(file, crop), meanings),
    close: () => file.close(),
  }));
}
