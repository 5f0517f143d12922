import type { SpotWave } from "../../core/analysis/active/waves";
import type { MeasuredUnit } from "../../core/analysis/analysis";
import type { AnalysisResult } from "../../core/analysis/analysis-result";
import { noiseComponentNames } from "../../core/analysis/noise/noise-components";
import { ZERO_CELSIUS_K } from "../../core/units";

// Each name ends in its unit. Without temperatures that is "Counts", so no script takes counts for kelvin.

const tidy = (value: number): number => Number(value.toFixed(6));

const scales = {
  Mk: (kelvin: number): number => Number((kelvin * 1000).toFixed(3)),
  K: tidy,
  C: (kelvin: number): number => tidy(kelvin - ZERO_CELSIUS_K),
};
type Suffix = keyof typeof scales;

function named(values: Record<string, number>, suffix: Suffix, unit: MeasuredUnit): object {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) =>
      unit === "K" ? [name + suffix, scales[suffix](value)] : [`${name}Counts`, tidy(value)],
    ),
  );
}

export function analysisJson(result: AnalysisResult): object {
  const { kind, frames, seconds, unit, warnings } = result;
  return {
    analysis: kind,
    frames,
    seconds: tidy(seconds),
    unit: unit === "K" ? "C" : unit,
    ...figuresOf(result),
    warnings,
  };
}

function figuresOf(result: AnalysisResult): object {
  const { unit } = result;
  const wave = ({ x, y, amplitude, phaseDeg }: SpotWave): object => ({
    x,
    y,
    ...named({ amplitude }, "K", unit),
    phaseDeg: tidy(phaseDeg),
  });
  if (result.kind === "noise") return noiseJson(result);
  if (result.kind === "lockin") {
    const { frequencyHz, periods, noiseFloor, strongest, spots } = result.figures;
    const floor = named({ noiseFloor }, "K", unit);
    return { frequencyHz, periods: tidy(periods), ...floor, strongest: wave(strongest), spots: spots.map(wave) };
  }
  if (result.kind === "pulse") {
    const { flashS, windowS, frequencies } = result.figures;
    return {
      flashS: flashS && tidy(flashS),
      windowS: tidy(windowS),
      frequencies: frequencies.map((each) => ({ frequencyHz: tidy(each.frequencyHz), spots: each.spots.map(wave) })),
    };
  }
  const transients = result.figures.transients.map(({ direction, initial, final, residual, ...times }) => ({
    direction,
    ...Object.fromEntries(Object.entries(times).map(([name, value]) => [name, tidy(value)])),
    ...named({ initial, final }, "C", unit),
    ...named({ residual }, "K", unit),
  }));
  return { transients };
}

function noiseJson({ figures, unit }: AnalysisResult<"noise">): object {
  const { mean, components, uniformity, defects, judgement } = figures;
  const scale = unit === "K" ? scales.Mk : tidy;
  const noise = Object.fromEntries(Object.entries(components).map(([name, value]) => [name, scale(value)]));
  const checks = judgement.checks.map((check) => {
    const { figure, value, limit } = check;
    if (!(figure in noiseComponentNames)) return check;
    return { ...check, figure: `${figure}Mk`, value: value && scales.Mk(value), limit: scales.Mk(limit) };
  });
  return {
    ...named({ mean }, "C", unit),
    ...named({ netd: components.tvh }, "Mk", unit),
    [unit === "K" ? "noiseMk" : "noiseCounts"]: noise,
    uniformity: named(uniformity, "Mk", unit),
    defects,
    manual: { ...judgement, checks },
  };
}
