import type { MeasuredUnit } from "../analysis";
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
}

/** Keeps a figure that equals its limit from failing on rounding. */
const ROUNDING = 1e-12;

export function judge({ unit, components, defects }: Measured, manual: ManualLimits): Judgement {
  const noiseExcuse = unit === "K" ? manual.noiseExcuse : "Noise in counts cannot be held against a limit in mK.";
  const checks = (Object.entries(manual.limits) as [LimitedFigure, number][]).map(([figure, limit]): LimitCheck => {
    const isNoise = figure === "tvh" || figure === "th" || figure === "tv";
    const value = isNoise ? (unit === "K" ? components[figure] : null) : (defects?.[figure] ?? null);
    const atLeast = figure === "operability";
    const exclusive = manual.exclusive && limit > 0;
    const relation = limit === 0 ? "=" : atLeast ? (exclusive ? ">" : "≥") : exclusive ? "<" : "≤";
    // A picture that stands still shows no noise, however much the camera has.
    if (value === null || (isNoise && (noiseExcuse || components.tvh === 0))) {
      return { figure, value, relation, limit, passed: null };
    }
    const margin = atLeast ? value - limit : limit - value;
    return { figure, value, relation, limit, passed: margin > (exclusive ? ROUNDING : -ROUNDING) };
  });
  const any = (passed: boolean | null): boolean => checks.some((check) => check.passed === passed);
  return {
    basis: checks.length > 0 && noiseExcuse ? `${manual.basis} ${noiseExcuse}` : manual.basis,
    checks,
    passed: any(false) ? false : any(null) || checks.length === 0 ? null : true,
  };
}
