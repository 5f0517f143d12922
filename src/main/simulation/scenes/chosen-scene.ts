import { optionsOfScene, type SceneChoice, type SceneId, type simulatedScenes } from "../../../core/simulated-scenes";
import { ZERO_CELSIUS_K } from "../../../core/units";
import type { Scene } from "../scene";
import { circuitBoard } from "./circuit-board";
import { hotSpot } from "./hot-spot";
import { ROOM_K } from "./room";
import { flashSpecimen, periodicSpecimen } from "./specimen";

/** A plate that fills the view. With an emissivity of 1 it is a blackbody. */
function uniformPlate(kelvin: number, emissivity = 1): Scene {
  return {
    reflectedK: ROOM_K,
    smoothForS: 3600,
    rasterise: ({ width, height }) => ({
      emissivity: new Float32Array(width * height).fill(emissivity),
      kelvinAt: (_timeS, target) => void target.fill(kelvin),
    }),
  };
}

const builders: { [Id in SceneId]: (values: Record<keyof (typeof simulatedScenes)[Id]["options"], number>) => Scene } =
  {
    board: () => circuitBoard,
    plate: ({ temperature, emissivity }) => uniformPlate(temperature + ZERO_CELSIUS_K, emissivity),
    periodic: ({ frequency }) => periodicSpecimen(frequency),
    flash: ({ interval }) => flashSpecimen(interval),
    "hot-spot": ({ frequency, amplitude }) => hotSpot(frequency, amplitude / 1000),
  };

export function chosenScene({ scene, values }: SceneChoice): Scene {
  const complete = optionsOfScene(scene).map(([key, option]) => [key, values[key] ?? option.default]);
  return builders[scene](Object.fromEntries(complete));
}
