import { families } from "../../src/main/cameras/families";
import { connectSimulated } from "../support/simulated-camera";

export const models = families.flatMap(({ simulated }) => Object.keys(simulated));

export function connectModel(model: string) {
  return connectSimulated(families.find(({ simulated }) => model in simulated)!, model);
}
