import { nowMs } from "../../../../core/frame";
import { FormatDetector } from "../video/format-detector";
import { PacketReader } from "../video/packet-reader";
import type { VospiFormat } from "../video/vospi-format";
import { packetBytesFor } from "../video/vospi-packet";
import type { VospiBus } from "./vospi-bus";

const LISTEN_MS = 1500;

/** Finds the format of a camera that cannot be asked. Undefined once the signal aborts. */
export async function listenForFormat(bus: VospiBus, signal: AbortSignal): Promise<VospiFormat | undefined> {
  for (const rgb of [false, true, false]) {
    await bus.resynchronise(signal);
    const detector = new FormatDetector(rgb);
    const reader = new PacketReader(packetBytesFor(rgb), detector);
    for (const endMs = nowMs() + LISTEN_MS; nowMs() < endMs; ) {
      if (signal.aborted) return undefined;
      reader.push(await bus.read(packetBytesFor(rgb)));
      if (detector.likely) return detector.likely;
    }
  }
  throw bus.noVideo(false);
}
