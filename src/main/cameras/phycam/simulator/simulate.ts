import { hexNumber } from "../../../../core/hex";
import { Sensor } from "../../../simulation/sensor";
import type { I2cPort, SimulatedDevice, SimulationOptions, VideoPort } from "../../../simulation/simulated-device";
import { LinkError, type VideoMode } from "../../../transports/links";
import { Options } from "../../options";
import { depths, modeOf, wholeSensor } from "../protocol/format";
import { I2C_ADDRESSES, models } from "../protocol/models";
import type { ByteOrder } from "../video/pixels";
import { encodeFrame } from "./encode-frame";
import { KernelDriver } from "./kernel-driver";
import { RegisterFile } from "./register-file";
import { SimulatedModule } from "./simulated-module";

/** The least noisy lens of each model, with its noise from the manual. */
const lenses = { "vm-050": { lens: "050", netdK: 0.254 }, "vm-051": { lens: "100", netdK: 0.233 } };

export function simulate(modelId: string, options: SimulationOptions): SimulatedDevice {
  const id = modelId as keyof typeof models;
  const model = models[id];
  const { lens, netdK } = lenses[id];
  const variant = new Options(`sim:${modelId}`, options.variant).allow("driver", "endian", "trigger");
  const sensor = new Sensor({ width: model.width, height: model.height, netdK }, options);
  const module = new SimulatedModule(new RegisterFile(model), sensor, variant.number("trigger", 0.01, 100));
  const kernel = variant.oneOf("driver", ["kernel", "none"]) === "kernel" ? new KernelDriver(module) : undefined;
  const address = { video: "/dev/video0", i2c: "/dev/i2c-1", address: hexNumber(I2C_ADDRESSES[0], 2), lens };
  return {
    address: kernel ? { ...address, subdev: "/dev/v4l-subdev0" } : address,
    i2c: i2cPort(module, kernel !== undefined),
    video: videoPort(module, variant.oneOf("endian", ["big", "little"]) ?? "big", kernel),
    videoControls: kernel,
    powerCycle(): void {
      module.streaming = false;
      module.powerOn();
      kernel?.probe();
    },
  };
}

function i2cPort(module: SimulatedModule, claimed: boolean): I2cPort {
  return {
    address: I2C_ADDRESSES[0],
    claimed,
    transfer(write: Uint8Array, readLength: number): Uint8Array {
      module.catchUp();
      if (write.length === 1 && readLength === 2) {
        const word = module.file.read(write[0]!);
        return Uint8Array.of(word >> 8, word & 0xff);
      }
      if (write.length !== 3 || readLength !== 0)
        throw new LinkError("refused", "The camera takes one register a transfer.");
      module.write(write[0]!, (write[1]! << 8) | write[2]!);
      return new Uint8Array();
    },
  };
}

/** A parallel capture port: it grants any mode, and stores what the camera sends whether that matches or not. */
function videoPort(module: SimulatedModule, order: ByteOrder, kernel: KernelDriver | undefined): VideoPort {
  const { file } = module;
  return {
    frameRateHz: file.model.frameRateHz,
    modes: () => [modeOf(file.format), ...depths.map(({ bits }) => modeOf({ ...wholeSensor(file.model, true), bits }))],
    start(mode: VideoMode): VideoMode {
      module.streaming = true;
      kernel?.streamOn();
      return mode;
    },
    stop(): void {
      module.streaming = false;
    },
    capture(timeMs: number): Uint8Array | null {
      const image = module.sample(timeMs);
      return image && encodeFrame(image, file, order);
    },
  };
}
