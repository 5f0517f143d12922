import { boson } from "./boson/family";
import { c256 } from "./c256/family";
import type { CameraFamily } from "./family";
import { infirayUsb } from "./infiray-usb/family";
import { lepton } from "./lepton/family";
import { phycam } from "./phycam/family";

export const families: readonly CameraFamily[] = [boson, lepton, c256, infirayUsb, phycam];
