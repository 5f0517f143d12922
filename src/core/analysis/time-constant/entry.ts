import { UsageError } from "../../errors";
import type { Channel } from "../../measure/channels";
import { fixed, valueFormat } from "../../value-format";
import { type AnalysisEntry, differenceUnit, secondsField } from "../analysis";
import { rounded, withUnits } from "../json-figures";
import { smallDifference } from "../result-table";
import type { Curve } from "./fit-exponential";
import type { Transient } from "./transients";

export interface TimeConstantRequest {
  kind: "time-constant";
  /** The id of a channel of the workspace. */
  channel: string;
  /** Of observed time. Otherwise until the frames end, or it is stopped. */
  seconds?: number;
}

export interface TimeConstantFigures {
  channel: Pick<Channel, "label" | "kind" | "colour">;
  /** What was fitted, in seconds since the first frame. */
  curve: Curve;
  transients: Transient[];
}

const seconds = (timeS: number): string => fixed(timeS, timeS < 1 ? 3 : timeS < 100 ? 2 : 0);

export const timeConstant: AnalysisEntry<TimeConstantRequest, TimeConstantFigures> = {
  label: "Time constants",
  summary: "exponentials fitted to the heating and cooling of a spot, a box or the image",
  fields: {
    seconds: secondsField("how long (default: all of a file; needed for a camera)"),
    channel: { type: "channel" },
  },
  timed: true,
  hasImages: false,
  bytesPerPixel: () => 25,
  withEnd: (request) => {
    if (request.seconds === undefined) throw new UsageError("Say for how long to follow the camera, with --seconds.");
    return request;
  },
  load: async () => (await import("./time-constants")).TimeConstants,

  tables: ({ figures, unit }, shownIn) => {
    const format = valueFormat(figures.channel.kind === "difference" ? differenceUnit(unit) : unit, shownIn);
    return figures.transients.map(({ direction, startS, endS, timeConstantS, uncertaintyS, final, residual }) => ({
      title: `${direction === "heating" ? "Heating" : "Cooling"}, ${fixed(startS, 1)} to ${fixed(endS, 1)} s`,
      rows: [
        { cells: ["Time constant", `${seconds(timeConstantS)} ± ${seconds(uncertaintyS)} s`] },
        { cells: ["Settles at", format.text(final)] },
        { cells: ["Residual", smallDifference(residual, unit)] },
      ],
    }));
  },
  headline: ({ figures: { transients } }) => (transients[0] ? `${seconds(transients[0].timeConstantS)} s` : "no fit"),
  json: ({ figures, unit }) => ({
    transients: figures.transients.map(({ direction, initial, final, residual, ...times }) => ({
      direction,
      ...Object.fromEntries(Object.entries(times).map(([name, value]) => [name, rounded(value)])),
      ...withUnits({ initial, final }, "C", unit),
      ...withUnits({ residual }, "K", unit),
    })),
  }),
};
