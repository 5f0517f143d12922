import { conversionFor } from "../radiometry/conversion";
import { ZERO_CELSIUS_K } from "../units";
import type { Workspace } from "../workspace";
import { frameChannelId, regionChannelId, regionName } from "./channels";
import type { Figures } from "./figures";
import type { MeasuredFrame } from "./frame-pipeline";
import { frameWarnings } from "./frame-warnings";
import type { Probes } from "./measurement";
import { boxName, probeFigures, spotName } from "./measurement";
import type { Shape } from "./region";
import type { InvalidReason } from "./validity";
import { figuresReason } from "./validity";

/** What one frame says about a limit. A frame that cannot be judged is never a pass. */
export type FrameVerdict = { outcome: "pass" } | { outcome: "fail" | "unjudged"; why: string };

interface Place {
  name: string;
  figures: Figures | null;
  /** Of its maximum. */
  reason: InvalidReason | undefined;
}

/** The probes and the workspace's regions are judged, or the whole frame where there are none. `limit` is in °C. */
export function judgeLimit(measured: MeasuredFrame, workspace: Workspace, probes: Probes, limit: number): FrameVerdict {
  const { frame, readings, validity } = measured;
  const { doubt } = validity;
  if (readings.unit === "counts") {
    const warnings = frameWarnings(frame, readings.frame).join(" ");
    return { outcome: "unjudged", why: `--fail-above needs temperatures. ${warnings}` };
  }
  // Whether too much went unseen before a frame is for the test as a whole to say.
  if (doubt && doubt.reason !== "gap") return { outcome: "unjudged", why: doubt.message };

  const [zero, symbol] = readings.unit === "K" ? [ZERO_CELSIUS_K, "°C"] : [0, readings.unit];
  const places = placesOf(measured, workspace, probes);
  const seen = places.flatMap(({ name, figures, reason }) =>
    // Rounded as it is printed, since a table of 32-bit floats puts 31.00 °C a hair beyond 31 °C.
    figures && (!reason || reason === "out-of-range")
      ? [{ name, figures, max: Number((figures.max - zero).toFixed(frame.calibration.kind === "derived" ? 6 : 4)) }]
      : [],
  );
  const [hottest] = seen.toSorted((one, other) => other.max - one.max);
  if (hottest && hottest.max > limit) {
    const why = `${hottest.name} reaches ${hottest.max.toFixed(2)} ${symbol}, above ${limit} ${symbol}.`;
    return { outcome: "fail", why };
  }
  const saturated = seen.find(({ figures }) => figures.overRange > 0);
  if (saturated) {
    const why = `${saturated.name} is beyond the camera's range, and so may be above ${limit} ${symbol}.`;
    return { outcome: "fail", why };
  }
  const faulty = places.find(({ reason }) => reason);
  return faulty ? { outcome: "unjudged", why: `${faulty.name} ${faultOf(faulty)}` } : { outcome: "pass" };
}

function placesOf({ frame, readings, validity }: MeasuredFrame, workspace: Workspace, probes: Probes): Place[] {
  const conversion = conversionFor(frame.calibration, workspace.parameters);
  const probed = (name: string, shape: Shape): Place => {
    const figures = probeFigures(frame, conversion, name, shape);
    return { name, figures, reason: figuresReason(figures, "max", readings.unit) };
  };
  const places = [
    ...(probes.spots ?? []).map((spot) => probed(spotName(spot), { ...spot, kind: "spot" })),
    ...(probes.boxes ?? []).map((box) => probed(boxName(box), { ...box, kind: "box" })),
    ...workspace.regions.map((region) => ({
      name: regionName(region),
      figures: readings.regions[region.id] ?? null,
      reason: validity.channels[regionChannelId(region.id, "max")],
    })),
  ];
  const whole = { name: "the frame", figures: readings.frame, reason: validity.channels[frameChannelId("max")] };
  return places.length > 0 ? places : [whole];
}

function faultOf({ figures, reason }: Place): string {
  if (!figures) return "lies outside the image, so it was not measured. Move it, or take it out of the workspace.";
  if (reason === "implausible") return "has an implausible reading. Check the scale, and its reflected temperature.";
  if (reason === "out-of-range") return "is wholly below the measuring range, so it has no valid pixels.";
  return "has no valid pixels.";
}
