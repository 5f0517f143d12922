import type { Frame } from "../frame";
import { isRadiometric } from "../radiometry/calibration";
import { type ParameterOverrides, type Parameters, withOverrides } from "../radiometry/parameters";
import { kelvinOf } from "../radiometry/planck";
import { ZERO_CELSIUS_K } from "../units";
import type { ValueUnit } from "../value-unit";
import type { Workspace } from "../workspace";
import { isAuxiliaryId } from "./auxiliary";
import { boundSign } from "./bound-sign";
import { differenceChannelId, frameChannelId, regionChannelId, type Statistic, statistics } from "./channels";
import type { Figures } from "./figures";
import { countsWarning, DURING_FFC_WARNING } from "./frame-warnings";
import { type Readings, regionParameters } from "./readings";
import type { Point } from "./region";

// Whether a reading can be trusted is decided here, once. The window, routes, verdicts, alarms and logs only read it.

/** Why a reading is not good. Where several hold, the first is given. */
export const invalidReasons = [
  "stale",
  "frozen",
  "ffc",
  "warming-up",
  "implausible",
  "no-radiometry",
  "gap",
  "no-pixels",
  "no-value",
  "out-of-range",
] as const;
export type InvalidReason = (typeof invalidReasons)[number];

/** Short enough for a badge or a table's cell. */
export const reasonLabels: Record<InvalidReason, string> = {
  stale: "Stale",
  frozen: "Frozen",
  ffc: "FFC",
  "warming-up": "Warming up",
  implausible: "Implausible",
  "no-radiometry": "No temperatures",
  gap: "After a gap",
  "no-pixels": "No valid pixels",
  "no-value": "No value",
  "out-of-range": "Out of range",
};

/** What the session knows of a frame beyond the frame itself. */
export interface StreamCondition {
  /** It is too old to stand for the present. */
  stale?: boolean;
  /** How long nothing was observed before it. Absent where it follows on from the frame before. */
  gapMs?: number;
  /** Its pixels are exactly those of the frame before. */
  repeated?: boolean;
  /** The filters still lack earlier frames of a file, so its readings are provisional. */
  provisional?: boolean;
}

export interface Doubt {
  reason: InvalidReason;
  /** A sentence with the cause, and the fix where there is one. */
  message: string;
}

/** Travels with a frame's readings. */
export interface Validity extends Pick<StreamCondition, "gapMs" | "repeated"> {
  /** Holds for every reading of the frame. */
  doubt?: Doubt;
  /** By channel id, the readings that have a fault of their own. */
  channels: Record<string, InvalidReason>;
}

/** No thermal camera reads anything near this cold. */
const ABSOLUTE_ZERO_BELOW_K = 50;
/** A whole image colder or hotter than these has been given the wrong scale. A clear sky is some 215 K. */
const PLAUSIBLE_SCENE_K = { min: 200, max: 2000 };
/** Room temperatures in kelvin, as they come out when typed into a field for °C. */
const MISTYPED_REFLECTED_K = { min: 263 + ZERO_CELSIUS_K, max: 323 + ZERO_CELSIUS_K };
/** Surroundings that hot would warm the air, or put something hot in view. */
const OVEN_K = { air: 60 + ZERO_CELSIUS_K, hottest: 150 + ZERO_CELSIUS_K };

type Measuring = Pick<Workspace, "regions" | "differences" | "parameters"> & Partial<Pick<Workspace, "auxiliaries">>;

/** Doubts about what the pixels read as, which say nothing of a value that is not read from them. */
const OF_PIXELS: InvalidReason[] = ["implausible", "no-radiometry"];

export function validityOf(
  frame: Frame,
  readings: Readings,
  workspace: Measuring,
  condition: StreamCondition = {},
): Validity {
  const { gapMs, repeated } = condition;
  const doubt = frameDoubt(frame, condition, implausibility(frame, readings, workspace.parameters));
  return { doubt, channels: channelReasons(frame, readings, workspace), gapMs, repeated };
}

/**
 * Undefined for a good reading. A consumer that deals with one of the frame's reasons in its own way names it in
 * `handled`, and then gets the reading's own fault, if it has one.
 */
export function reasonFor(
  channel: string,
  { doubt, channels }: Validity,
  handled: readonly InvalidReason[] = [],
): InvalidReason | undefined {
  if (!doubt || handled.includes(doubt.reason)) return channels[channel];
  return OF_PIXELS.includes(doubt.reason) && isAuxiliaryId(channel) ? channels[channel] : doubt.reason;
}

/** False where the pixels are not those of the scene at the frame's time, whatever they may read as. */
export function showsItsTime({ doubt }: Validity): boolean {
  return !doubt || !(["stale", "frozen", "ffc", "warming-up"] as InvalidReason[]).includes(doubt.reason);
}

/** The fault of one statistic of some pixels, whatever holds for their frame. Null figures lie outside the image. */
export function figuresReason(
  figures: Figures | null | undefined,
  statistic: Statistic,
  unit: ValueUnit,
): InvalidReason | undefined {
  if (!figures || figures.withoutValue === figures.pixels) return "no-pixels";
  if (unit === "K" && figures[statistic === "max" ? "max" : "min"] < ABSOLUTE_ZERO_BELOW_K) {
    // A few pixels under the camera's range have no better value, and are marked as that.
    if (statistic === "max" || figures.underRange === 0) return "implausible";
  }
  return boundSign(figures, statistic) ? "out-of-range" : undefined;
}

/** For consumers of raw frames, such as analyses, which have no readings. */
export function streamDoubt({ status }: Frame, { stale, provisional }: StreamCondition): Doubt | undefined {
  if (stale) return { reason: "stale", message: "This frame is old, and does not show the present." };
  if (status.frozen) return { reason: "frozen", message: "The video is frozen, so it does not show the present." };
  if (status.ffcRunning) return { reason: "ffc", message: DURING_FFC_WARNING };
  if (status.warmingUp) {
    return { reason: "warming-up", message: "The camera is still starting, so its values are not reliable yet." };
  }
  if (provisional) return { reason: "warming-up", message: "The filters still lack some of the earlier frames." };
  return undefined;
}

function frameDoubt(frame: Frame, condition: StreamCondition, implausible: string | undefined): Doubt | undefined {
  const ofStream = streamDoubt(frame, condition);
  if (ofStream) return ofStream;
  if (implausible) return { reason: "implausible", message: implausible };
  if (frame.calibration.kind === "none") {
    return { reason: "no-radiometry", message: countsWarning(frame.calibration) };
  }
  if (condition.gapMs === undefined) return undefined;
  return { reason: "gap", message: `Nothing was seen for ${(condition.gapMs / 1000).toFixed(1)} s before this frame.` };
}

/** Why the whole frame's temperatures cannot be right, if they cannot. */
function implausibility(frame: Frame, readings: Readings, overrides: ParameterOverrides): string | undefined {
  const { calibration } = frame;
  const { minAt, maxAt, pixels, withoutValue } = readings.frame;
  if (!isRadiometric(calibration) || withoutValue === pixels) return undefined;
  if (calibration.kind === "linear") {
    const [coldestK, hottestK] = [apparentK(frame, minAt), apparentK(frame, maxAt)];
    const celsius = (kelvin: number): string => `${(kelvin - ZERO_CELSIUS_K).toFixed(0)} °C`;
    if (hottestK < ABSOLUTE_ZERO_BELOW_K) {
      return `The whole image reads near absolute zero (${celsius(hottestK)}). Check the camera's data, and the scale.`;
    }
    const fix = "The scale (kelvin per count) or the unit is probably wrong.";
    if (hottestK < PLAUSIBLE_SCENE_K.min) return `Nothing in the image is above ${celsius(hottestK)}. ${fix}`;
    if (coldestK > PLAUSIBLE_SCENE_K.max) return `Nothing in the image is below ${celsius(coldestK)}. ${fix}`;
  }
  const parameters = withOverrides(calibration.parameters, overrides);
  if (!isMistyped(parameters, frame, readings)) return undefined;
  const typed = parameters.reflectedK - ZERO_CELSIUS_K;
  const meant = (typed - ZERO_CELSIUS_K).toFixed(1);
  return `A reflected temperature of ${typed.toFixed(1)} °C looks like kelvin typed as °C. If so, give ${meant} °C. In an oven, also give the air's temperature.`;
}

function isMistyped({ emissivity, reflectedK, airK }: Parameters, frame: Frame, readings: Readings): boolean {
  const looksLikeKelvin = reflectedK >= MISTYPED_REFLECTED_K.min && reflectedK <= MISTYPED_REFLECTED_K.max;
  if (!looksLikeKelvin || emissivity === 1 || airK > OVEN_K.air) return false;
  return apparentK(frame, readings.frame.maxAt) < OVEN_K.hottest;
}

/** A pixel's temperature before the host's corrections. */
function apparentK({ calibration, counts, width }: Frame, { x, y }: Point): number {
  const count = counts[y * width + x]!;
  if (calibration.kind === "planck") return kelvinOf(count, calibration.curve);
  return calibration.kind === "linear" ? count * calibration.kelvinPerCount + calibration.offsetK : Number.NaN;
}

function channelReasons(frame: Frame, readings: Readings, workspace: Measuring): Validity["channels"] {
  const { calibration } = frame;
  const reasons: Validity["channels"] = {};
  for (const statistic of statistics) {
    const reason = figuresReason(readings.frame, statistic, readings.unit);
    if (reason) reasons[frameChannelId(statistic)] = reason;
  }
  for (const region of workspace.regions) {
    const own = regionParameters(region, workspace.parameters);
    const hasOwn = own !== workspace.parameters && isRadiometric(calibration);
    const mistyped = hasOwn && isMistyped(withOverrides(calibration.parameters, own), frame, readings);
    for (const statistic of statistics) {
      const reason = mistyped ? "implausible" : figuresReason(readings.regions[region.id], statistic, readings.unit);
      if (reason) reasons[regionChannelId(region.id, statistic)] = reason;
    }
  }
  for (const { id, of, minus } of workspace.differences) {
    const ofOperands = invalidReasons.find((reason) => reason === reasons[of] || reason === reasons[minus]);
    const reason = readings.differences[id] === null ? "no-pixels" : ofOperands;
    if (reason) reasons[differenceChannelId(id)] = reason;
  }
  for (const { id, unit } of workspace.auxiliaries ?? []) {
    const value = readings.auxiliaries?.[id] ?? null;
    if (value === null) reasons[id] = "no-value";
    else if (unit === "K" && value < ABSOLUTE_ZERO_BELOW_K) reasons[id] = "implausible";
  }
  return reasons;
}
