import type { Size } from "../../core/measure/region";

/** Something to look at, with known true temperatures. */
export interface Scene {
  /** Of the surroundings, which shiny surfaces mirror. */
  readonly reflectedK: number;
  /** The scene changes so little within this time that a sensor may interpolate. 0 renders every frame. */
  readonly smoothForS: number;
  /** Lays the whole scene over a grid of that size. */
  rasterise(size: Size): SceneRaster;
}

export interface SceneRaster {
  readonly emissivity: Float32Array;
  /** Writes each cell's true temperature at that time. */
  kelvinAt(timeS: number, target: Float32Array): void;
}
