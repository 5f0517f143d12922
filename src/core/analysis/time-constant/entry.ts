import { UsageError } from "../../errors";
import type { Channel } from "../../measure/channels";
import { fixed, valueFormat } from "../../value-format";
import { type AnalysisEntry, differenceUnit, secondsField } from "../analysis";
import { rounded, withUnits } from "../json-figures";
import { figureRow, plainFigure, smallDifference } from "../result-table";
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

  tables: ({ figures, unit, originS }, shownIn) => {
    const format = valueFormat(figures.channel.kind === "difference" ? differenceUnit(unit) : unit, shownIn);
    return figures.transients.map(({ direction, startS, endS, timeConstantS, uncertaintyS, final, residual }) => ({
      title: `${figures.channel.label}: ${direction}`,
      rows: [
        figureRow("Time constant", {
          text: `${seconds(timeConstantS)} ± ${seconds(uncertaintyS)} s`,
          value: timeConstantS,
          uncertainty: uncertaintyS,
          unit: "s",
        }),
        figureRow("From", plainFigure(originS + startS, 1, "s")),
        figureRow("To", plainFigure(originS + endS, 1, "s")),
        figureRow("Settles at", plainFigure(format.toUser(final), format.decimals, format.symbol)),
        figureRow("Residual", smallDifference(residual, unit)),
      ],
    }));
  },
  headline: ({ figures: { channel, transients } }) =>
    `${transients[0] ? `${seconds(transients[0].timeConstantS)} s` : "no fit"} of ${channel.label}`,
  json: ({ figures, unit }) => ({
    reading: figures.channel.label,
    transients: figures.transients.map(({ direction, initial, final, residual, ...times }) => ({
      direction,
      ...Object.fromEntries(Object.entries(times).map(([name, value]) => [name, rounded(value)])),
      ...withUnits({ initial, final }, "C", unit),
      ...withUnits({ residual }, "K", unit),
    })),
  }),
};
