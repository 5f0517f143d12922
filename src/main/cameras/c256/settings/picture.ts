import type { Declaration } from "./declare";

const group = "Camera picture";
const manualAgc = [{ setting: "agc.mode", oneOf: ["manual"], reason: "Applies only to manual AGC." }];
const noRange = { group, doubt: "Its range is not published, so any byte is allowed." };

/** The module's own picture, which `show=picture` displays. */
export const pictureSettings: Declaration[] = [
  {
    command: "palette",
    id: "image.palette",
    label: "Camera palette",
    group,
    help: "Colours the module's own CDS3 or MIPI picture, which show=picture displays.",
  },
  {
    command: "mirror",
    id: "image.mirror",
    label: "Mirror",
    group,
    help: "Flips the video inside the module. Regions stay where they are, and so cover other things.",
  },
  {
    command: "freeze",
    id: "image.freeze",
    label: "Freeze",
    group,
    help: "Makes the module repeat its last frame.",
    transient: true,
  },
  {
    command: "agcMode",
    id: "agc.mode",
    label: "AGC mode",
    group,
    help: "Whether the picture's contrast and brightness follow the scene. Temperatures do not depend on it.",
    doubt: "How the two automatic modes differ is not published.",
  },
  {
    command: "contrast",
    id: "agc.contrast",
    label: "Contrast",
    group,
    help: "A higher value spreads a narrower band of temperatures from black to white.",
    appliesWhen: manualAgc,
  },
  {
    command: "brightness",
    id: "agc.brightness",
    label: "Brightness",
    group,
    help: "A higher value makes the whole picture lighter.",
    appliesWhen: manualAgc,
  },
  {
    command: "dde",
    id: "dde.enabled",
    label: "Detail enhancement",
    group,
    help: "Sharpens edges in the picture (DDE).",
  },
  {
    command: "ddeLevel",
    id: "dde.level",
    label: "Detail level",
    group,
    help: "How strongly edges are sharpened.",
    appliesWhen: [{ setting: "dde.enabled", oneOf: [true], reason: "Applies only with detail enhancement on." }],
  },
  { command: "noiseFilter", id: "filter.noise", label: "Noise filter", group, help: "Smooths the picture (DNR)." },
  {
    command: "brightnessF",
    id: "image.brightness",
    label: "Brightness (F set)",
    group,
    help: "A higher value makes the whole picture lighter.",
  },
  {
    ...noRange,
    command: "contrastF",
    id: "image.contrast",
    label: "Contrast (F set)",
    help: "A higher value sets light and dark further apart.",
  },
  {
    ...noRange,
    command: "detailF",
    id: "image.detail",
    label: "Detail (F set)",
    help: "How strongly edges are sharpened.",
  },
  {
    ...noRange,
    command: "spatialFilterF",
    id: "filter.spatial",
    label: "Spatial filter (F set)",
    help: "How strongly the picture is smoothed between neighbouring pixels.",
  },
  {
    ...noRange,
    command: "temporalFilterF",
    id: "filter.temporal",
    label: "Temporal filter (F set)",
    help: "How strongly the picture is smoothed from frame to frame.",
  },
];
