/** How values are spread over the palette. */
export interface Contrast {
  /** "equalised" gives more colours to the values that more pixels have. */
  mapping: "linear" | "equalised";
  /** Of the pixels, left out at each end of an automatic range. */
  tailPercent: number;
  /** The most palette steps for one step of value: 1/64 K, or a count. */
  maxGain: number;
  /** Below 1 darkens, and above 1 brightens. */
  gamma: number;
  /** The gain on fine detail. 1 leaves it as it is. */
  detail: number;
  /** How much of the mapping outlasts a sixtieth of a second. */
  dampingPercent: number;
  /** The pixels that the mapping suits: "image", "centre" or "region.ID". */
  area: string;
  /** The upper clip limit: the most that one histogram bin counts for, as a share of the pixels. */
  plateauPercent: number;
  /** The lower clip limit: added to each bin that is not empty, as a share of the pixels. */
  floorPercent: number;
  /** Of the palette, spread evenly over the range whatever the histogram. */
  linearPercent: number;
  /** Edges and texture count for more than flat areas. */
  informationWeighted: boolean;
}

export const contrastRanges = {
  tailPercent: { min: 0, max: 25 },
  maxGain: { min: 0.25, max: 32 },
  gamma: { min: 0.25, max: 4 },
  detail: { min: 0, max: 6 },
  dampingPercent: { min: 0, max: 99 },
  plateauPercent: { min: 0.01, max: 100 },
  floorPercent: { min: 0, max: 5 },
  linearPercent: { min: 0, max: 100 },
} as const;

export const defaultContrast: Contrast = {
  mapping: "linear",
  // So that a dead pixel does not flatten the picture.
  tailPercent: 0.05,
  maxGain: 4,
  gamma: 1,
  detail: 1,
  dampingPercent: 0,
  area: "image",
  plateauPercent: 1,
  floorPercent: 0,
  linearPercent: 20,
  informationWeighted: false,
};

export interface ContrastPreset {
  id: string;
  label: string;
  hint: string;
  contrast: Omit<Contrast, "area">;
}

const { area: _area, ...linear } = defaultContrast;
const equalised = { ...linear, mapping: "equalised", dampingPercent: 85 } as const;

export const contrastPresets: readonly ContrastPreset[] = [
  { id: "linear", label: "Linear", hint: "Equal steps in value are equal steps in colour.", contrast: linear },
  {
    id: "steady",
    label: "Linear, steady",
    hint: "Ignores the hottest and coldest 1 %, and follows the scene slowly.",
    contrast: { ...linear, tailPercent: 1, dampingPercent: 97 },
  },
  {
    id: "balanced",
    label: "Balanced",
    hint: "Shows both a hot object and its surroundings.",
    contrast: { ...equalised, maxGain: 1.5, linearPercent: 30, floorPercent: 0.01, informationWeighted: true },
  },
  {
    id: "equalised",
    label: "Equalised",
    hint: "Every colour covers about as much of the image.",
    contrast: { ...equalised, plateauPercent: 7, linearPercent: 5 },
  },
  {
    id: "detail",
    label: "Fine detail",
    hint: "Brings out edges and texture.",
    contrast: { ...equalised, maxGain: 1.5, detail: 3, informationWeighted: true },
  },
  {
    id: "hot",
    label: "Hot spots",
    hint: "Keeps most colours for the top of the range.",
    contrast: { ...linear, tailPercent: 0, gamma: 0.5 },
  },
];

/** Undefined once the user has changed a detail. */
export function presetOf(contrast: Contrast): ContrastPreset | undefined {
  return contrastPresets.find((preset) =>
    Object.entries(preset.contrast).every(([key, value]) => contrast[key as keyof Contrast] === value),
  );
}
