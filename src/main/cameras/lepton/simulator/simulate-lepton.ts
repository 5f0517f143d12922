import type { SimulatedDevice, SimulationOptions } from "../../../simulation/simulated-device";
import { cciPort } from "./cci-port";
import { PureThermalPort } from "./purethermal-port";
import { SimulatedCore } from "./simulated-core";
import { parseVariant } from "./variant";
import { VospiPort } from "./vospi-port";

export function simulateLepton(model: string, options: SimulationOptions): SimulatedDevice {
  const variant = parseVariant(model, options.variant);
  const core = new SimulatedCore(variant, options);
  // A camera without a known part number has to be named.
  const named: Record<string, string> = variant.partNumber ? {} : { model };
  if (variant.link === "spi") {
    return {
      address: { spi: "/dev/spidev0.0", i2c: "/dev/i2c-1", ...named },
      spi: new VospiPort(core),
      i2c: cciPort(core),
      powerCycle: () => core.powerCycle(),
    };
  }
  const video = new PureThermalPort(core);
  return {
    address: { video: "/dev/video0", ...named },
    video,
    powerCycle(): void {
      core.powerCycle();
      video.boot();
    },
  };
}
