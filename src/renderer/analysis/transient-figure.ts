import { differenceUnit } from "../../core/analysis/analysis";
import type { AnalysisResult } from "../../core/analysis/analysis-result";
import { fittedValue } from "../../core/analysis/time-constant/fit-exponential";
import type { Figure, Series } from "../../core/plots/figure";
import type { TemperatureUnit } from "../../core/units";
import { valueFormat } from "../../core/value-format";

type Result = AnalysisResult<"time-constant">;

export function transientFigure(
  { figures: { channel, curve, transients }, unit, originS }: Result,
  shownIn: TemperatureUnit,
): Figure {
  const { toUser, symbol, decimals } = valueFormat(
    channel.kind === "difference" ? differenceUnit(unit) : unit,
    shownIn,
  );
  const onTimeline = (timeS: number): number => originS + timeS;
  const fits = transients.map((fit): Series => {
    const x = curve.timesS.filter((timeS) => timeS >= fit.startS && timeS <= fit.endS);
    return {
      name: `Fit of the ${fit.direction}`,
      x: x.map(onTimeline),
      y: x.map((timeS) => toUser(fittedValue(fit, timeS))),
      style: "dashed",
    };
  });
  return {
    title: `${channel.label} and its fits`,
    x: { label: "Time", unit: "s", decimals: 1 },
    y: [{ label: channel.label, unit: symbol, decimals }],
    series: [
      { name: channel.label, colour: channel.colour, x: curve.timesS.map(onTimeline), y: curve.values.map(toUser) },
      ...fits,
    ],
  };
}
