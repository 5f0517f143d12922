import type { Frame } from "../../../core/frame";
import { conversionFor } from "../../../core/radiometry/conversion";
import type { WriteFormat } from "../format";
import { checkAlike, exportedBytes } from "../values/exported-values";

/** Room for any shape, so that the header can be filled in once the number of frames is known. */
const HEADER_BYTES = 128;
const VERSION_1_PREFIX = "\x93NUMPY\x01\x00";

export const writeNpy: WriteFormat = async (output, { first, frames, workspace, warn }) => {
  if (first.calibration.kind === "derived") {
    const { label, unit } = first.calibration;
    warn(`The array holds "${label}" in ${unit}, not °C, and NPY has no place to say so. A .tif keeps its unit.`);
  }
  await output.append(new Uint8Array(HEADER_BYTES));
  let length = 0;
  for await (const frame of frames) {
    checkAlike(frame, first);
    await output.append(exportedBytes(frame, conversionFor(frame.calibration, workspace.parameters)));
    length++;
  }
  await output.patch(0, npyHeader(first, length));
};

export function npyHeader(first: Frame, length: number): Uint8Array {
  const type = first.calibration.kind === "none" ? "<u2" : "<f4";
  const shape = [...(length > 1 ? [length] : []), first.height, first.width].join(", ");
  const text = `${VERSION_1_PREFIX}\0\0{'descr': '${type}', 'fortran_order': False, 'shape': (${shape}), }`;
  const header = Buffer.from(`${text.padEnd(HEADER_BYTES - 1)}\n`, "latin1");
  header.writeUInt16LE(HEADER_BYTES - VERSION_1_PREFIX.length - 2, VERSION_1_PREFIX.length);
  return header;
}
