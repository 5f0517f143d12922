import { UsageError } from "../../../core/errors";
import { families } from "../../cameras/families";
import type { CameraFamily, CameraModule } from "../../cameras/family";
import { Options } from "../../cameras/options";
import { circuitBoard } from "../../simulation/scenes/circuit-board";
import type { SimulatedDevice } from "../../simulation/simulated-device";

export interface Simulation {
  family: CameraFamily;
  module: CameraModule;
  device: SimulatedDevice;
}

/** `optionList` holds the options that every model takes, `seed` and `netd` in mK, and the family's own. */
export async function simulatedDevice(model: string, optionList: string): Promise<Simulation> {
  const family = families.find(({ simulated }) => Object.hasOwn(simulated, model));
  if (!family) {
    const models = families.flatMap(({ simulated }) => Object.keys(simulated));
    throw new UsageError(`There is no simulated "${model.slice(0, 40)}". The models are ${models.join(", ")}.`);
  }
  const options = Options.parse(`sim:${model}`, optionList);
  const netdMk = options.number("netd", 0, 10_000);
  const module = await family.load();
  const device = module.simulate(model, {
    scene: circuitBoard,
    seed: options.number("seed", 0, 2 ** 32 - 1) ?? 1,
    netdK: netdMk === undefined ? undefined : netdMk / 1000,
    variant: options.without("seed", "netd"),
  });
  return { family, module, device };
}
