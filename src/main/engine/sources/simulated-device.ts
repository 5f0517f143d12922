import { UsageError } from "../../../core/errors";
import { optionsOfScene, type SceneChoice, sceneIds } from "../../../core/simulated-scenes";
import { families } from "../../cameras/families";
import type { CameraFamily, CameraModule } from "../../cameras/family";
import { Options } from "../../cameras/options";
import { chosenScene } from "../../simulation/scenes/chosen-scene";
import type { SimulatedDevice, SimulationOptions } from "../../simulation/simulated-device";

export interface Simulation {
  family: CameraFamily;
  module: CameraModule;
  device: SimulatedDevice;
  /** Turns the running camera to the scene that those options name. */
  showScene(optionList: string): void;
}

/**
 * `optionList` holds the family's own options and those that every model takes: `seed`, `netd` in mK, the number of
 * `bad-pixels`, and `scene` with that scene's options.
 */
export async function simulatedDevice(model: string, optionList: string): Promise<Simulation> {
  const family = families.find(({ simulated }) => Object.hasOwn(simulated, model));
  if (!family) {
    const models = families.flatMap(({ simulated }) => Object.keys(simulated));
    throw new UsageError(`There is no simulated "${model.slice(0, 40)}". The models are ${models.join(", ")}.`);
  }
  const options = Options.parse(`sim:${model}`, optionList);
  const netdMk = options.number("netd", 0, 10_000);
  const choice = sceneChoice(options);
  const module = await family.load();
  const simulation: SimulationOptions = {
    scene: chosenScene(choice),
    seed: options.number("seed", 0, 2 ** 32 - 1) ?? 1,
    netdK: netdMk === undefined ? undefined : netdMk / 1000,
    badPixelCount: options.number("bad-pixels", 0, 100_000),
    variant: options.without("seed", "netd", "bad-pixels", "scene", ...Object.keys(choice.values)),
  };
  const showScene = (list: string): void => {
    simulation.scene = chosenScene(sceneChoice(Options.parse(`sim:${model}`, list)));
  };
  return { family, module, device: module.simulate(model, simulation), showScene };
}

function sceneChoice(options: Options): SceneChoice {
  const scene = options.oneOf("scene", sceneIds) ?? "board";
  const values: SceneChoice["values"] = {};
  for (const [key, { min, max }] of optionsOfScene(scene)) {
    if (options.has(key)) values[key] = options.number(key, min, max)!;
  }
  for (const other of sceneIds) {
    const stray = optionsOfScene(other).find(([key]) => options.has(key) && !(key in values));
    if (stray) throw new UsageError(`The scene "${scene}" has no ${stray[0]}. Use it with scene=${other}.`);
  }
  return { scene, values };
}
