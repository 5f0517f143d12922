import type { Size } from "../../../core/measure/region";
import { ZERO_CELSIUS_K } from "../../../core/units";
import type { Scene, SceneRaster } from "../scene";
import { type BoardLayer, drawBoard, heatSources } from "./circuit-board-layout";
import { ROOM_K } from "./room";

/** Points whose truth never changes, as fractions of the image's width and height. */
export const boardLandmarks = {
  blackbody: { x: 0.875, y: 0.25, kelvin: 50 + ZERO_CELSIUS_K, emissivity: 1 },
  shield: { x: 0.575, y: 0.3, kelvin: 55 + ZERO_CELSIUS_K, emissivity: 0.3 },
  coldPlate: { x: 0.875, y: 0.72, kelvin: 15 + ZERO_CELSIUS_K, emissivity: 1 },
} as const;

/** A powered circuit board whose parts warm and cool, beside a warm and a cold reference. */
export const circuitBoard: Scene = {
  reflectedK: ROOM_K,
  smoothForS: 0.5,
  rasterise(size: Size): SceneRaster {
    const { emissivity, steadyK, layers } = drawBoard(size, ROOM_K, boardLandmarks);
    return {
      emissivity,
      kelvinAt(timeS: number, target: Float32Array): void {
        target.set(steadyK);
        heatSources.forEach((source, index) => {
          addLayer(target, layers[index]!, source.riseK(timeS));
        });
      },
    };
  },
};

function addLayer(target: Float32Array, { cells, weights }: BoardLayer, riseK: number): void {
  for (let index = 0; index < cells.length; index++) target[cells[index]!]! += weights[index]! * riseK;
}
