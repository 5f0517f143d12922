import type { Region } from "./region";

/** Middle tones, which show in a plot on a light or a dark ground. The first are those that the iron palette lacks. */
export const regionColours = {
  Green: "#22c55e",
  Cyan: "#06b6d4",
  Pink: "#f472b6",
  Lime: "#84cc16",
  Violet: "#a78bfa",
  Amber: "#f59e0b",
  Teal: "#14b8a6",
  Indigo: "#818cf8",
  Orange: "#fb7a3c",
  Grey: "#94a3b8",
} as const;

export const extremeColours = { max: "#ef4444", min: "#3b82f6" } as const;

export function regionColour({ colour }: Pick<Region, "colour">): string {
  return colour ?? regionColours.Green;
}

/** The first of those that are least in use. */
export function nextColour(regions: Region[]): string {
  const uses = (colour: string): number => regions.filter((region) => regionColour(region) === colour).length;
  return Object.values<string>(regionColours).reduce((best, colour) => (uses(colour) < uses(best) ? colour : best));
}

/** Gives each region that has no colour one of its own, as a hand-written workspace needs. */
export function withColours(regions: Region[]): Region[] {
  const coloured = regions.filter(({ colour }) => colour !== undefined);
  return regions.map((region) => {
    if (region.colour !== undefined) return region;
    coloured.push({ ...region, colour: nextColour(coloured) });
    return coloured.at(-1)!;
  });
}
