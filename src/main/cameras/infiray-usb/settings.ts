import { FFC_ACTION } from "../../../core/settings/descriptors";
import { text } from "../../../core/settings/value";
import type { Action, ControlTable, Setting } from "../control-table";
import { unlessRefused } from "../infiray/control-link";
import { describeEnvironment } from "../infiray/environment";
import { type CommandName, commands } from "./commands";
import type { Device } from "./device";
import { rawConsole, registers } from "./raw-requests";
import { MODEL } from "./video";

const ONE_SOURCE = "The vendor does not publish this request. It is known from one open-source project.";

function setting(name: CommandName, described: Omit<Setting<Device>, "value" | "wire">): Setting<Device> {
  const { value, byteLength, read, write } = commands[name];
  return {
    ...described,
    value: value?.spec ?? text(byteLength),
    register: name,
    wire: {
      read: read && ((device) => device.read(name)),
      write: write && ((device, given) => device.write(name, given)),
    },
  };
}

const period = {
  group: "Flat-field correction",
  unverified: ONE_SOURCE,
  appliesWhen: [{ setting: "ffc.mode", oneOf: ["auto"], reason: "Applies only to automatic FFC." }],
};
const shutter = { group: "Shutter", unverified: ONE_SOURCE, transient: true };
const identity = { group: "Identity", unverified: ONE_SOURCE };

const settings: Setting<Device>[] = [
  setting("gain", {
    id: "gain.mode",
    label: "Gain",
    group: "Gain",
    help: "High gain is the less noisy, but stops near 220 °C. Low gain measures hotter targets.",
    everyday: true,
    default: "high",
  }),
  setting("autoShutter", {
    id: "ffc.mode",
    label: "FFC mode",
    group: "Flat-field correction",
    help: "Whether the camera closes its shutter by itself. The video pauses each time it does.",
    everyday: true,
  }),
  setting("minPeriod", {
    ...period,
    id: "ffc.minPeriod",
    label: "Shortest FFC period",
    help: "The least time between two automatic corrections.",
  }),
  setting("maxPeriod", {
    ...period,
    id: "ffc.maxPeriod",
    label: "Longest FFC period",
    help: "The most time between two automatic corrections.",
  }),
  ...(["emissivity", "reflectedTemperature", "airTemperature", "transmission", "distance"] as const).map((name) =>
    setting(name, { ...describeEnvironment(name), unverified: ONE_SOURCE }),
  ),
  setting("shutterAllowed", {
    ...shutter,
    id: "shutter.controlAllowed",
    label: "Allow shutter control",
    help: "Lets the shutter move on command. Running an FFC switches it on.",
  }),
  setting("shutterClosed", {
    ...shutter,
    id: "shutter.closed",
    label: "Shutter closed",
    help: "While it is closed the camera sees the shutter, not the scene.",
    appliesWhen: [{ setting: "shutter.controlAllowed", oneOf: [true], reason: "Allow shutter control first." }],
  }),
  setting("palette", {
    id: "image.palette",
    label: "Camera palette",
    group: "Camera picture",
    help: "Colours the camera's own picture, which show=picture displays. Temperatures stay as they are.",
    default: "white-hot",
    unverified: ONE_SOURCE,
  }),
  setting("serialNumber", { ...identity, id: "identity.serialNumber", label: "Serial number", help: "Of the module." }),
  setting("partNumber", { ...identity, id: "identity.partNumber", label: "Part number", help: "Of the module." }),
  setting("firmware", { ...identity, id: "identity.firmware", label: "Firmware", help: "The build that it runs." }),
];

const ffc: Action<Device> = {
  id: FFC_ACTION,
  label: "Run FFC",
  group: "Flat-field correction",
  help: "Closes the shutter for a moment and evens out the pixels against it.",
  everyday: true,
  register: "nuc",
  invalidates: ["shutter.controlAllowed", "shutter.closed"],
  parameters: [{ id: "update", label: "What to update", value: commands.nuc.value!.spec, default: "offset" }],
  wire: {
    async run(device, { update }): Promise<undefined> {
      // Only one source sends this first, so a camera that does not know it may still run the correction.
      await unlessRefused(device.write("shutterAllowed", true));
      await device.write("nuc", update!);
    },
  },
};

export const controlTable: ControlTable<Device> = {
  family: "infiray-usb",
  model: MODEL,
  settings,
  actions: [ffc],
  registers,
  console: rawConsole,
};
