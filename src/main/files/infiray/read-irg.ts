import { checkImageSize } from "../../../core/limits";
import { linearCalibration } from "../../../core/radiometry/calibration";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { wordsOf } from "../../../core/words";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import { infoOf, singleFrame } from "../single-frame";
import { storedParameters } from "../stored-parameters";

const at = { headerBytes: 2, pixels: 4, height: 8, width: 10, tenths: 12, parameters: 30 } as const;
const magics = { handheld: 0xcaac, computer: 0x04a0 } as const;
const PARAMETER_ONE = 10_000;
/** InfiRay's computer software puts the freezing point here. */
const VENDOR_ZERO_CELSIUS_K = 273.2;

/** A header, an 8-bit picture and then the temperatures. */
export const readIrg: ReadFormat = (file) => {
  const header = file.readExactly(0, 128);
  const width = header.readUInt16LE(at.width);
  const height = header.readUInt16LE(at.height);
  checkImageSize(width, height);
  const pixels = width * height;
  if (header.readUInt32LE(at.pixels) !== pixels) throw damaged("it gives two different sizes");
  const counts = wordsOf(file.readExactly(header.readUInt16LE(at.headerBytes) + pixels, pixels * 2));

  const magic = header.readUInt16BE(0);
  const stored = (index: number): number => header.readUInt32LE(at.parameters + 4 * index) / PARAMETER_ONE;
  const calibration = linearCalibration(magic === magics.handheld && header[at.tenths] !== 1 ? 1 / 16 : 1 / 10, {
    offsetK: magic === magics.computer ? ZERO_CELSIUS_K - VENDOR_ZERO_CELSIUS_K : 0,
    ...storedParameters({ emissivity: stored(0), reflectedK: stored(1), airK: stored(2), distanceM: stored(3) }),
  });
  return singleFrame(infoOf(file.name), { width, height, counts, calibration });
};
