import type { CameraFamily } from "../family";
import { bosonNoiseLimits } from "./noise-limits";
import { BAUD_RATES, DEFAULT_BAUD_RATE } from "./protocol/constants";

const FLIR_VENDOR_ID = 0x09cb;
const BOSON_PRODUCT_ID = 0x4007;

export const boson: CameraFamily = {
  id: "boson",
  label: "FLIR Boson",
  simulated: { "boson-640": "Boson 640", "boson-320": "Boson 320" },
  layouts: {
    "boson-y16": "size=640x514|320x258|640x512|320x256[,tlinear][,rate=HZ]",
    "boson-420": "size=640x512|640x514,format=i420|nv12|nv21[,telemetry=header|footer][,rate=HZ]",
    "boson-cmos16":
      "size=640x514|320x258|640x512|320x256[,tlinear][,telemetry=16b|8b|8b-swapped][,endian=big][,rate=HZ]",
    "boson-cmos8": "size=640x514|320x258|640x512|320x256[,telemetry=8b|8b-swapped][,rate=HZ]",
    "boson-ycbcr":
      "size=640x514|640x512[,order=ycbcr|ycrcb|cbcry|crcby][,muxed][,telemetry=16b|8b|8b-swapped][,rate=HZ]",
  },
  setups: [
    {
      label: "Boson on a UART",
      help: "For a core whose serial pins go to a 1.8 V UART. One that is plugged in over USB is found by itself.",
      fields: [
        { key: "serial", label: "Serial port", node: "serial" },
        {
          key: "baud",
          label: "Baud rate",
          default: String(DEFAULT_BAUD_RATE),
          choices: BAUD_RATES.map((rate) => ({ value: String(rate), label: String(rate) })),
        },
        {
          key: "video",
          label: "Video device",
          node: "video",
          optional: true,
          help: "Without one there are settings but no image.",
        },
      ],
    },
  ],
  recognise({
    vendorId,
    productId,
    serialNumber,
    serialPath,
    videoPath,
  }): { label: string; options: Record<string, string> } | undefined {
    if (vendorId !== FLIR_VENDOR_ID || productId !== BOSON_PRODUCT_ID || !(serialPath || videoPath)) return undefined;
    return {
      label: serialNumber ? `Boson (serial ${serialNumber})` : "Boson",
      options: { ...(serialPath && { serial: serialPath }), ...(videoPath && { video: videoPath }) },
    };
  },
  noiseLimits: bosonNoiseLimits,
  load: async () => (await import("./module")).bosonModule,
};
