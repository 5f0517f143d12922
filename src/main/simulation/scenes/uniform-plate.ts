import type { Scene } from "../scene";
import { ROOM_K } from "./room";

/** A plate that fills the view. With an emissivity of 1 it is a blackbody. */
export function uniformPlate(kelvin: number, emissivity = 1): Scene {
  return {
    reflectedK: ROOM_K,
    smoothForS: 3600,
    rasterise: ({ width, height }) => ({
      emissivity: new Float32Array(width * height).fill(emissivity),
      kelvinAt: (_timeS, target) => void target.fill(kelvin),
    }),
  };
}
