import { DeviceFile, hasCode } from "../../../native-bridge/device-file";
import { sleep } from "../../core/sleep";
import { onDevice } from "./link-failure";
import type { ByteStreamLink } from "./links";

const CHUNK_BYTES = 256 * 1024;
/** For a driver that cannot be polled, and so always claims to be ready. */
const RETRY_MS = 2;

/** Opens at once, also a pipe that has no writer yet, and holds no thread while it waits. */
export async function openByteStreamLink(path: string): Promise<ByteStreamLink> {
  const file = await onDevice(path, () => DeviceFile.open(path, "read"));
  const room = new Uint8Array(CHUNK_BYTES);

  async function next(signal: AbortSignal): Promise<Uint8Array | null> {
    for (;;) {
      // A pipe reads as ended until its first writer comes, but does not poll as ready.
      await file.readable(signal);
      if (signal.aborted || file.closed) return null;
      try {
        const length = await file.read(room);
        return length > 0 ? room.slice(0, length) : null;
      } catch (error) {
        if (!hasCode(error, "EAGAIN")) throw error;
        await sleep(RETRY_MS, signal);
      }
    }
  }

  return { next: (signal) => onDevice(path, () => next(signal)), close: () => file.close() };
}
