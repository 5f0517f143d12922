import { conversionFor } from "../../../core/radiometry/conversion";
import type { WriteFormat } from "../format";
import { exportedValues } from "../values/exported-values";
import { meaningOf } from "../values/meaning";
import { quantityTitles } from "./quantity-titles";

const ROWS_PER_WRITE = 64;

const decimalsFor = (step: number): number => Math.min(Math.max(Math.ceil(-Math.log10(step)), 1), 12);

export const writeCsv: WriteFormat = async (output, { first, workspace }) => {
  const { width, height } = first;
  const conversion = conversionFor(first.calibration, workspace.parameters);
  const inCounts = conversion.unit === "counts";
  const values = exportedValues(first, conversion);
  const { calibration } = first;
  const size = `# Size: ${width}x${height}\n`;
  // A bare matrix suits most programs, so it gets titles only where it would be misread without them.
  if (calibration.kind === "derived") {
    await output.append(`${quantityTitles(calibration)}${size}`);
  } else if (meaningOf(values, {}).kind !== "temperatures" || width < 2 || height < 2) {
    await output.append(`# Unit: ${inCounts ? "counts" : "degC"}\n${size}`);
  }
  const decimals = calibration.kind === "derived" ? decimalsFor(calibration.perCount) : inCounts ? 0 : 3;
  // A pixel without a value is spelt "NaN", since empty cells at the end of a row are taken for padding.
  const cell = (value: number): string => value.toFixed(decimals);
  let text = "";
  for (let y = 0; y < height; y++) {
    text += `${Array.from(values.subarray(y * width, (y + 1) * width), cell).join(",")}\n`;
    if ((y + 1) % ROWS_PER_WRITE !== 0 && y + 1 < height) continue;
    await output.append(text);
    text = "";
  }
};
