import type { CameraModule } from "../family";
import { connectLepton } from "./driver/connect-lepton";
import { simulateLepton } from "./simulator/simulate-lepton";
import { captureDecoder } from "./video/capture-decoder";

export const leptonModule: CameraModule = { connect: connectLepton, simulate: simulateLepton, decoder: captureDecoder };
