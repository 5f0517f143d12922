import { linearCalibration } from "../../../core/radiometry/calibration";
import { wordsOf } from "../../../core/words";
import type { ReadFormat } from "../format";
import { infoOf, singleFrame } from "../single-frame";
import { USB_KELVIN_PER_COUNT } from "./usb-scale";

const HEADER_BYTES = 8;
const WIDTH = 256;
const HEIGHT = 192;
const HALF_BYTES = WIDTH * HEIGHT * 2;

/** One USB frame as Thermal-Camera-Redux saves it: a picture above, temperatures below. */
export const readTc001Raw: ReadFormat = (file) => {
  const counts = wordsOf(file.readExactly(HEADER_BYTES + HALF_BYTES, HALF_BYTES));
  const calibration = linearCalibration(USB_KELVIN_PER_COUNT);
  return singleFrame(infoOf(file.name), { width: WIDTH, height: HEIGHT, counts, calibration });
};
