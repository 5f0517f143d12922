import type { CameraModule } from "../family";
import { connect } from "./driver/connect";
import { SimulatedBoson } from "./simulator/simulated-boson";
import { captureDecoder } from "./video/capture-decoder";

export const bosonModule: CameraModule = {
  connect,
  simulate: (model, options) => new SimulatedBoson(model, options),
  decoder: captureDecoder,
};
