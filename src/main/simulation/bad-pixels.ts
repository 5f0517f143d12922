import { seededRandom } from "./random";
import { ROOM_K } from "./scenes/room";

const KINDS = ["dead", "stuck", "noisy"] as const;
const DEAD_K = 200;
const STUCK_K = ROOM_K + 40;
const NOISY_GAIN = 8;

export interface BadPixel {
  index: number;
  kind: (typeof KINDS)[number];
}

/** Pixels that have failed since the factory mapped its own: of each kind in turn, at places that the seed fixes. */
export function badPixels(count: number, pixels: number, seed: number): BadPixel[] {
  const random = seededRandom(seed + 2);
  const places = new Set<number>();
  while (places.size < Math.min(count, pixels)) places.add(Math.floor(random() * pixels));
  return [...places].map((index, order) => ({ index, kind: KINDS[order % KINDS.length]! }));
}

/** `noiseK` is the noise that a sound pixel would have had in this frame, which `soundK` includes. */
export function badReading({ kind }: BadPixel, soundK: number, noiseK: number): number {
  if (kind === "noisy") return soundK + (NOISY_GAIN - 1) * noiseK;
  return kind === "dead" ? DEAD_K : STUCK_K;
}
