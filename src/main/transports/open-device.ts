import { DeviceFile } from "../../../native-bridge/device-file";
import { type Meanings, onDevice } from "./link-failure";

/** Opens a device node and builds a link on it. The node is closed again if that fails. */
export async function openDevice<Link>(
  path: string,
  build: (file: DeviceFile) => Promise<Link>,
  meanings?: Meanings,
): Promise<Link> {
  const file = await onDevice(path, () => DeviceFile.open(path));
  try {
    return await onDevice(path, () => build(file), meanings);
  } catch (error) {
    await file.close();
    throw error;
  }
}
