import type { SetupField } from "../../../core/camera-setup";
import { hexNumber } from "../../../core/hex";
import type { CameraFamily } from "../family";
import { I2C_ADDRESSES, models } from "./protocol/models";

const video: SetupField = { key: "video", label: "Capture device", node: "video", optional: true };

const lens: SetupField = {
  key: "lens",
  label: "Lens",
  optional: true,
  help: "The end of the order number. The camera cannot report it, and it gives the field of view.",
  choices: Object.values(models).flatMap(({ name, fovDegByLens }) =>
    Object.entries(fovDegByLens).map(([value, fovDeg]) => ({ value, label: `${name}-${value} (${fovDeg}°)` })),
  ),
};

export const phycam: CameraFamily = {
  id: "phycam",
  label: "PHYTEC phyCAM",
  simulated: { "vm-050": "phyCAM VM-050", "vm-051": "phyCAM VM-051" },
  layouts: { phycam: "size=WxH,bits=8|10|12|16[,window=MIN:MAX][,endian=little]" },
  setups: [
    {
      label: "phyCAM on a camera port and I2C",
      help: "For a VM-050 or VM-051 whose I2C address no kernel driver owns. Every register is within reach.",
      fields: [
        video,
        { key: "i2c", label: "I2C bus", node: "i2c" },
        {
          key: "address",
          label: "I2C address",
          default: hexNumber(I2C_ADDRESSES[0], 2),
          choices: I2C_ADDRESSES.map((address) => ({
            value: hexNumber(address, 2),
            label: `${hexNumber(address, 2)} (${hexNumber(address << 1, 2)} in the manual)`,
          })),
        },
        lens,
      ],
    },
    {
      label: "phyCAM with PHYTEC's kernel driver",
      help: "For a VM-050 or VM-051 that the vm050 driver has bound. It offers fewer settings than direct I2C.",
      fields: [video, { key: "subdev", label: "Sensor sub-device", node: "subdevice" }, lens],
    },
  ],
  noiseLimits: ({ info }) =>
    info.model?.startsWith("phyCAM")
      ? { basis: "The manual gives the NETD only at 1 Hz, which is no limit on single frames.", limits: {} }
      : undefined,
  load: () => import("./module"),
};
