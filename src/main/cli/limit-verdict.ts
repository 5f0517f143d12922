import { InputError } from "../../core/errors";
import { boxName, type Measurement, spotName } from "../../core/measure/measurement";

/**
 * Why the frame fails the limit, if it does. The spots, boxes and regions are judged, or the whole frame where there
 * are none. Throws where there is nothing to judge by, since a rig must not take that for a pass.
 */
export function whyAbove(measurement: Measurement, limit: number): string | undefined {
  const { unit, spots, boxes, regions, warnings } = measurement;
  if (unit === "counts") throw new InputError(`--fail-above needs temperatures. ${warnings.join(" ")}`);
  const places = [
    ...spots.map((spot) => ({ ...spot, name: spotName(spot), max: spot.value })),
    ...boxes.map((box) => ({ ...box, name: boxName(box) })),
    ...regions,
  ];
  const judged = places.length > 0 ? places : [{ ...measurement, name: "the frame" }];
  const symbol = unit === "C" ? "°C" : unit;
  const hottest = judged.reduce((one, other) => (other.max > one.max ? other : one));
  if (hottest.max > limit)
    return `${hottest.name} reaches ${hottest.max.toFixed(2)} ${symbol}, above ${limit} ${symbol}.`;
  const saturated = judged.find(({ overRange }) => overRange > 0);
  return saturated && `${saturated.name} is beyond the camera's range, and so may be above ${limit} ${symbol}.`;
}
