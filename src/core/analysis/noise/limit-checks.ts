import type { MeasuredUnit } from "../analysis";
import { smallDifference } from "../result-table";
import type { DefectFigures } from "./defect-figures";
import type { LimitedFigure, ManualLimits } from "./manual-limits";
import type { NoiseComponents } from "./noise-components";

export interface LimitCheck {
  figure: LimitedFigure;
  /** Null where it could not be measured in the limit's unit. */
  value: number | null;
  relation: "<" | "≤" | "=" | "≥" | ">";
  limit: number;
  /** Null where it is not judged. */
  passed: boolean | null;
}

export interface Judgement {
  basis: string;
  checks: LimitCheck[];
  /** Null where there are no limits, or where none fails but some could not be judged. */
  passed: boolean | null;
}

interface Measured {
  unit: MeasuredUnit;
  components: NoiseComponents;
  defects: DefectFigures | null;
  /** Of the output's temperatures. */
  stepK?: number;
  /** What changes in such a scene passes for noise. */
  unevenScene?: boolean;
}

/** Keeps a figure that equals its limit from failing on rounding. */
const ROUNDING = 1e-12;

export function judge(measured: Measured, manual: ManualLimits): Judgement {
  const { unit, components, defects } = measured;
  const noiseExcuse = noiseExcuseOf(measured, manual);
  const stepExcuse = noiseExcuse ? undefined : stepExcuseOf(measured, manual.limits.tvh);
  const checks = (Object.entries(manual.limits) as [LimitedFigure, number][]).map(([figure, limit]): LimitCheck => {
    const isNoise = figure === "tvh" || figure === "th" || figure === "tv";
    const value = isNoise ? (unit === "K" ? components[figure] : null) : (defects?.[figure] ?? null);
    const atLeast = figure === "operability";
    const exclusive = manual.exclusive && limit > 0;
    const relation = limit === 0 ? "=" : atLeast ? (exclusive ? ">" : "≥") : exclusive ? "<" : "≤";
    if (value === null || (isNoise && noiseExcuse) || (figure === "tvh" && stepExcuse)) {
      return { figure, value, relation, limit, passed: null };
    }
    const margin = atLeast ? value - limit : limit - value;
    return { figure, value, relation, limit, passed: margin > (exclusive ? ROUNDING : -ROUNDING) };
  });
  const excuse = noiseExcuse ?? stepExcuse;
  const any = (passed: boolean | null): boolean => checks.some((check) => check.passed === passed);
  return {
    basis: checks.length > 0 && excuse ? `${manual.basis} ${excuse}` : manual.basis,
    checks,
    passed: any(false) ? false : any(null) || checks.length === 0 ? null : true,
  };
}

function noiseExcuseOf({ unit, components, unevenScene }: Measured, manual: ManualLimits): string | undefined {
  if (unit !== "K") return "Noise in counts cannot be held against a limit in mK.";
  if (unevenScene) return "Not judged, since the scene is not uniform. Fill the view with an even surface.";
  if (components.tvh === 0) return "Noise is not judged, since a picture that stands still shows none.";
  return manual.noiseExcuse;
}

/** Rounding to steps adds a twelfth of their square to the variance. That may be all that breaks the limit. */
function stepExcuseOf({ components: { tvh }, stepK = 0 }: Measured, limitK: number | undefined): string | undefined {
  const addedK = stepK / Math.sqrt(12);
  const withoutK = Math.sqrt(Math.max(tvh ** 2 - addedK ** 2, 0));
  if (limitK === undefined || tvh <= limitK || withoutK >= limitK) return undefined;
  const [step, without] = [stepK, withoutK].map((value) => smallDifference(value, "K").text);
  return `The NETD is not judged: the output comes in steps of ${step}, without which it would be about ${without}.`;
}
