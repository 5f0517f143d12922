import { join } from "node:path";
import { attributeOf } from "./sysfs";

const DEFAULT_BYTES = 4096;
/** spidev rounds a transfer up to the DMA alignment before it looks for room. That of arm64 is the largest. */
const ALIGNMENT_BYTES = 128;

export const SPIDEV_BUFFER_FIX = 'Add "spidev.bufsiz=65536" to the kernel command line and reboot.';

/** The longest transfer that spidev takes. */
export async function spidevBufferBytes(root = "/"): Promise<number> {
  const bytes = Number(await attributeOf(join(root, "sys/module/spidev/parameters/bufsiz"))) || DEFAULT_BYTES;
  return bytes - (bytes % ALIGNMENT_BYTES);
}
