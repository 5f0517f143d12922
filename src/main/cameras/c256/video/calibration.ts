import { type Calibration, linearCalibration } from "../../../../core/radiometry/calibration";
import { neutralParameters } from "../../../../core/radiometry/parameters";
import { ZERO_CELSIUS_K } from "../../../../core/units";
import { allZeros, COLDEST_PLAUSIBLE_K, typicalCount } from "../../infiray/plausibility";
import type { ModuleState } from "../device";
import { type Line, rangesK, type Scale, type ScaleName, scaleNames, scales, wordOf } from "../scales";

/** A named scale, or the user's kelvin per count. */
export type ScaleChoice = ScaleName | number;

/** More than 14 bits reach at any of the scales. */
const HOTTEST_PLAUSIBLE_K = 1640;
const ROOM_K = { min: ZERO_CELSIUS_K + 5, max: ZERO_CELSIUS_K + 45 };

/** The calibration for a frame of temperature words, and whether it was taken in low gain as far as is known. */
export function calibrate(
  words: Uint16Array,
  choice: ScaleChoice,
  state: ModuleState,
): { calibration: Calibration; lowGain: boolean } {
  const typical = typicalCount(words);
  const scale: Scale =
    typeof choice === "number"
      ? { label: `${choice} K a count`, line: { kelvinPerCount: choice, offsetK: 0 } }
      : scales[choice];
  const line = lineFor(scale, typical);
  const lowGain = scale.lowGain ? line === scale.lowGain : state.gain === "low";
  const typicalK = kelvinOf(typical, line);
  if (typical === 0) return { calibration: allZeros, lowGain };
  if (typeof choice === "string" && (typicalK < COLDEST_PLAUSIBLE_K || typicalK > HOTTEST_PLAUSIBLE_K)) {
    return { calibration: implausible(typical, scale), lowGain };
  }

  const range = rangesK[lowGain ? "low" : (state.gain ?? "auto")];
  const validCounts = { min: Math.round(wordOf(range.min, line)), max: Math.round(wordOf(range.max, line)) };
  // A word beyond the break belongs to the other line.
  if (scale.lowGain && !lowGain) validCounts.max = Math.min(validCounts.max, scale.lowGain.firstWord - 1);
  const calibration = linearCalibration(line.kelvinPerCount, {
    offsetK: line.offsetK,
    parameters: state.parameters ?? neutralParameters,
    validCounts,
    assumed: `The scale of ${scale.label} is assumed: the C256's manual gives none. Check it against a known temperature.`,
  });
  return { calibration, lowGain };
}

/** The two lines overlap in temperature, one for each gain, so a whole frame lies on one of them. */
function lineFor({ line, lowGain }: Scale, word: number): Line {
  return lowGain && word >= lowGain.firstWord ? lowGain : line;
}

function kelvinOf(word: number, { kelvinPerCount, offsetK }: Line): number {
  return word * kelvinPerCount + offsetK;
}

function implausible(typical: number, scale: Scale): Calibration {
  const likely = scaleNames.find((name) => {
    const kelvin = kelvinOf(typical, lineFor(scales[name], typical));
    return kelvin >= ROOM_K.min && kelvin <= ROOM_K.max;
  });
  const remedy = likely ? `With scale=${likely} it would be a room.` : "Check the video format and the option scale.";
  return { kind: "none", reason: `At ${scale.label} this frame lies far outside the module's range. ${remedy}` };
}
