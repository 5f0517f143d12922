import type { CameraFamily } from "../family";
import { leptonNoiseLimits } from "./noise-limits";

const PURETHERMAL = { vendorId: 0x1e4e, productId: 0x0100 };

export const lepton: CameraFamily = {
  id: "lepton",
  label: "FLIR Lepton",
  simulated: {
    "lepton-2.0": "Lepton 2.0",
    "lepton-2.5": "Lepton 2.5",
    "lepton-3.5": "Lepton 3.5",
    "camera-15.100": "Camera 15.100",
  },
  layouts: {
    vospi: "[size=80x60|160x120][,telemetry=header|footer][,format=raw14|rgb888]",
    "lepton-y16": "size=160x122|80x63",
  },
  setups: [
    {
      label: "Lepton or Camera 15.100 on SPI and I2C",
      help: "Video comes over SPI and settings go over I2C. Either can be left out.",
      fields: [
        { key: "spi", label: "Video (SPI)", node: "spi", optional: true },
        { key: "i2c", label: "Control (I2C)", node: "i2c", optional: true },
        {
          key: "model",
          label: "Model",
          default: "auto",
          choices: [
            { value: "auto", label: "FLIR Lepton, by its part number" },
            { value: "camera-15.100", label: "VERACITAS Camera 15.100" },
          ],
        },
        { key: "speed", label: "SPI clock (MHz)", default: "16", help: "Up to 20. 160x120 needs at least 10." },
      ],
    },
  ],
  recognise({
    vendorId,
    productId,
    product = "",
    videoPath,
  }): { label: string; options: Record<string, string> } | undefined {
    if (vendorId !== PURETHERMAL.vendorId || productId !== PURETHERMAL.productId || !videoPath) return undefined;
    // Firmware before 1.2.2 describes the size with telemetry wrongly.
    const early = /fw:v(0\.|1\.[01]\.|1\.2\.[01]\b)/.test(product);
    return { label: "Lepton on PureThermal", options: { video: videoPath, ...(early && { telemetry: "off" }) } };
  },
  noiseLimits: leptonNoiseLimits,
  load: async () => (await import("./lepton-module")).leptonModule,
};
