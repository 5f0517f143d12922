import { quantile, robustDeviation } from "../quantile";
import type { SequenceStatistics } from "./noise-sums";
import type { Shading } from "./shading";

/** In a defect map a sound pixel is 0, and a defective one its kind's place in this list, from 1. */
export const defectKinds = ["dead", "stuck", "noisy", "offset"] as const;
export type DefectKind = (typeof defectKinds)[number];

export interface FoundDefects {
  /** Null where these frames cannot tell. */
  map: Uint8Array | null;
  warnings: string[];
  /** The scene is why they cannot. */
  uneven?: boolean;
}

/** With fewer, chance makes some sound pixels of a large sensor look stuck. */
const MIN_FRAMES = 16;
/** As multiples of the median pixel's temporal noise. */
const STILL_BELOW = 0.1;
const NOISY_ABOVE = 3;
const UNEVEN_SCENE_ABOVE = 100;
/** As a multiple of the spatial or the temporal noise, whichever is larger. */
const OFFSET_ABOVE = 8;
/** More pixels than this that stand out are the edges of a scene. */
const MAX_OFFSET_SHARE = 0.05;
/** If sound pixels change this often, none stays still by chance. */
const ENOUGH_CHANGES = 40;

export function findDefects(statistics: SequenceStatistics, shading: Shading): FoundDefects {
  const { frames, means, variances, ownVariances, changes } = statistics;
  const without = (reason: string): FoundDefects => ({ map: null, warnings: [reason] });
  if (frames < MIN_FRAMES) return without(`Defects are not counted in fewer than ${MIN_FRAMES} frames.`);
  if (quantile(changes, 0.5) === 0) {
    return without("Most pixels never change, so noise and defects cannot be seen. Use the camera's finest output.");
  }
  const temporal = Math.sqrt(quantile(ownVariances, 0.5));
  const offsets = means.map((mean, index) => mean - shading.surface[index]!);
  const offsetLimit = OFFSET_ABOVE * Math.max(robustDeviation(offsets), temporal);
  const offsetShare = offsets.filter((offset) => Math.abs(offset) > offsetLimit).length / offsets.length;
  if (shading.peakToValley > UNEVEN_SCENE_ABOVE * temporal || offsetShare > MAX_OFFSET_SHARE) {
    const reason =
      "The scene is not uniform, so its pattern cannot be told from the camera's. Fill the view with an even surface.";
    return { ...without(reason), uneven: true };
  }

  const stillnessTells = quantile(changes, 0.05) >= Math.min((frames - 1) / 2, ENOUGH_CHANGES);
  const kindOf = (index: number): DefectKind | undefined => {
    const standsOut = Math.abs(offsets[index]!) > offsetLimit;
    if (variances[index]! < (STILL_BELOW * temporal) ** 2 && (standsOut || stillnessTells)) {
      return standsOut && offsets[index]! < 0 ? "dead" : "stuck";
    }
    if (ownVariances[index]! > (NOISY_ABOVE * temporal) ** 2 && variances[index]! > temporal ** 2) return "noisy";
    return standsOut ? "offset" : undefined;
  };
  const map = new Uint8Array(means.length).map((_, index) => {
    const kind = kindOf(index);
    return kind ? defectKinds.indexOf(kind) + 1 : 0;
  });
  const coarse =
    "The output's steps are coarse beside its noise. They add to the noise, and a pixel stuck at the scene's own value is not found.";
  return { map, warnings: stillnessTells ? [] : [coarse] };
}
