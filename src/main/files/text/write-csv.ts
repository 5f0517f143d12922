import { conversionFor } from "../../../core/radiometry/conversion";
import type { WriteFormat } from "../format";
import { exportedValues } from "../values/exported-values";
import { meaningOf } from "../values/meaning";

const ROWS_PER_WRITE = 64;

export const writeCsv: WriteFormat = async (output, { first, workspace }) => {
  const { width, height } = first;
  const conversion = conversionFor(first.calibration, workspace.parameters);
  const inCounts = conversion.unit === "counts";
  const values = exportedValues(first, conversion);
  // A bare matrix suits most programs, so it gets titles only where it would be misread without them.
  if (meaningOf(values, {}).kind !== "temperatures" || width < 2 || height < 2) {
    await output.append(`# Unit: ${inCounts ? "counts" : "degC"}\n# Size: ${width}x${height}\n`);
  }
  const cell = (value: number): string => value.toFixed(inCounts ? 0 : 3);
  let text = "";
  for (let y = 0; y < height; y++) {
    text += `${Array.from(values.subarray(y * width, (y + 1) * width), cell).join(",")}\n`;
    if ((y + 1) % ROWS_PER_WRITE !== 0 && y + 1 < height) continue;
    await output.append(text);
    text = "";
  }
};
