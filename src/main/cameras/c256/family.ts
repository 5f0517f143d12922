import { lowGainExcuse } from "../../../core/analysis/noise/manual-limits";
import type { SetupField } from "../../../core/camera-setup";
import type { CameraFamily, CameraModule } from "../family";
import { scaleNames, scales } from "./scales";

const SCALE = `[,scale=${scaleNames.join("|")}]`;

const formatChoices = [
  { value: "mipi", label: "MIPI" },
  { value: "cds3", label: "CDS3" },
  { value: "cds2", label: "CDS2" },
  { value: "lvcmos", label: "LVCMOS" },
];

function fieldsWith(link: SetupField, format: string): SetupField[] {
  return [
    link,
    { key: "format", label: "Video format", choices: formatChoices, default: format },
    {
      key: "serial",
      label: "UART",
      node: "serial",
      optional: true,
      help: "Needed for settings. Its levels are 1.8 V.",
    },
    {
      key: "scale",
      label: "Temperature scale",
      choices: scaleNames.map((value) => ({ value, label: scales[value].label })),
      default: "k10",
      help: "The manual gives none. Check it against a target of known temperature.",
    },
    {
      key: "lens",
      label: "Lens",
      choices: [
        { value: "3.2", label: "3.2 mm, 56°" },
        { value: "7", label: "7 mm, 24.8°" },
      ],
      optional: true,
    },
    {
      key: "commands",
      label: "Command set",
      choices: [
        { value: "m3", label: "MicroIII" },
        { value: "f", label: "F384 and F640" },
      ],
      default: "m3",
      help: "Try the other one if the module refuses FFC.",
    },
  ];
}

export const c256: CameraFamily = {
  id: "c256",
  label: "C256",
  simulated: { c256: "C256" },
  layouts: {
    cds2: `${SCALE}[,show=picture]`,
    cds3: `${SCALE}[,show=picture]`,
    "c256-mipi": `${SCALE}[,show=picture]`,
    lvcmos: `[,source=temp]${SCALE}`,
  },
  setups: [
    {
      label: "C256 on a video device",
      help: "For a MIPI or parallel capture interface with a V4L2 driver.",
      fields: fieldsWith({ key: "video", label: "Video device", node: "video" }, "mipi"),
    },
    {
      label: "C256 from a frame grabber",
      help: "For a grabber that writes the module's bytes to a named pipe or a character device.",
      fields: fieldsWith({ key: "stream", label: "Pipe or device" }, "cds3"),
    },
  ],
  noiseLimits: (camera) =>
    camera.info.model === "C256"
      ? { basis: "C256 manual, at 25 °C and f/1.0.", limits: { tvh: 0.05 }, noiseExcuse: lowGainExcuse(camera) }
      : undefined,
  async load(): Promise<CameraModule> {
    const [{ connect }, { simulate }, { decoder }] = await Promise.all([
      import("./driver"),
      import("./simulator/simulate"),
      import("./video/decoder"),
    ]);
    return { connect, simulate, decoder };
  },
};
