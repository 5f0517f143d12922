import type { Size } from "../../../core/measure/region";
import type { Scene, SceneRaster } from "../scene";
import { ROOM_K } from "./room";
import { smoothWithin } from "./specimen";

/** As fractions of the image's width and height. */
export const hotSpotLandmark = { x: 0.625, y: 0.4 } as const;

const VIEW_WIDTH_M = 16e-3;
const DEPTH_M = 1e-3;
/** Of alumina. */
const DIFFUSIVITY_M2_PER_S = 9e-6;

/**
 * A point source buried in a black ceramic block. Straight above it the surface swings as amplitudeK * sin(2π f t).
 * At a distance R from the source the wave goes as exp(-(1 + i) R / μ) / R, where μ is the diffusion length.
 */
export function hotSpot(frequencyHz: number, amplitudeK: number): Scene {
  const diffusionLengthM = Math.sqrt(DIFFUSIVITY_M2_PER_S / (Math.PI * frequencyHz));
  return {
    reflectedK: ROOM_K,
    smoothForS: smoothWithin(frequencyHz),
    rasterise({ width, height }: Size): SceneRaster {
      const ofSine = new Float32Array(width * height);
      const ofCosine = new Float32Array(width * height);
      for (let cell = 0; cell < ofSine.length; cell++) {
        const across = (cell % width) + 0.5 - hotSpotLandmark.x * width;
        const down = Math.floor(cell / width) + 0.5 - hotSpotLandmark.y * height;
        const distanceM = Math.hypot((Math.hypot(across, down) * VIEW_WIDTH_M) / width, DEPTH_M);
        const lagRad = (distanceM - DEPTH_M) / diffusionLengthM;
        const swingK = (amplitudeK * DEPTH_M * Math.exp(-lagRad)) / distanceM;
        ofSine[cell] = swingK * Math.cos(lagRad);
        ofCosine[cell] = -swingK * Math.sin(lagRad);
      }
      return {
        emissivity: new Float32Array(ofSine.length).fill(1),
        kelvinAt(timeS: number, target: Float32Array): void {
          const angle = 2 * Math.PI * frequencyHz * timeS;
          const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
          for (let cell = 0; cell < target.length; cell++) {
            target[cell] = ROOM_K + ofSine[cell]! * sine + ofCosine[cell]! * cosine;
          }
        },
      };
    },
  };
}
