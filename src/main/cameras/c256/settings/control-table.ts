import { FFC_ACTION } from "../../../../core/settings/descriptors";
import type { Value } from "../../../../core/settings/value";
import type { Action, ControlTable } from "../../control-table";
import type { Device } from "../device";
import { type CommandName, type CommandSet, writeRequest } from "../protocol/commands";
import { sourceWithTemperatures, TEMPERATURES_ACTION } from "../video/decode-lines";
import { MODEL } from "../video/decoder";
import type { Format } from "../video/formats";
import { type Declaration, declare, provenance } from "./declare";
import { measuringSettings } from "./measuring";
import { pictureSettings } from "./picture";
import { consequences, rawConsole, registersOf } from "./raw-requests";

const video = { group: "Video", restartsStream: true };
const identity = { group: "Identity" };

const moduleSettings: Declaration[] = [
  {
    ...video,
    command: "output",
    id: "video.output",
    label: "Parallel output",
    help: "The format on the parallel port, with the source that gives temperatures. The capture hardware must match.",
    doubt: "The C256's manual lists neither LVDS nor BT.656 nor BT.1120, and Graybody does not decode them.",
    invalidates: ["video.source"],
    wire: {
      async write(device, output): Promise<void> {
        await device.write("output", output);
        await device.write("source", sourceWithTemperatures(output as string));
      },
    },
  },
  {
    ...video,
    command: "source",
    id: "video.source",
    label: "LVCMOS source",
    help: "The stage of processing that LVCMOS carries. Only TEMP gives temperatures.",
    appliesWhen: [{ setting: "video.output", oneOf: ["lvcmos"], reason: "Applies only to LVCMOS. CDS needs DRC." }],
  },
  {
    command: "baudRate",
    id: "uart.baudRate",
    label: "Baud rate",
    group: "UART",
    help: "The UART's speed. Graybody follows the change.",
    default: "115200",
  },
  { ...identity, command: "serialNumber", id: "identity.serialNumber", label: "Serial number", help: "Of the module." },
  { ...identity, command: "partNumber", id: "identity.partNumber", label: "Part number", help: "Of the module." },
  { ...identity, command: "width", id: "identity.width", label: "Width", help: "The detector's columns." },
  { ...identity, command: "height", id: "identity.height", label: "Height", help: "The detector's rows." },
  {
    command: "detectorTemperature",
    id: "temperature.sensor",
    label: "Detector temperature",
    group: "Temperatures",
    help: "Of the detector array.",
  },
  {
    command: "coreTemperature",
    id: "temperature.core",
    label: "Core temperature",
    group: "Temperatures",
    help: "Of the module's electronics.",
  },
];

function actionsOf(set: CommandSet, wired: Format): Action<Device>[] {
  /** Sent once only, even if its answer is lost. */
  const order = (name: CommandName, value?: Value): Pick<Action<Device>, "unverified" | "register" | "wire"> => ({
    ...provenance(name, set),
    wire: { run: (device) => device.send(writeRequest(name, value)).then(() => undefined) },
  });
  const nuc = set === "f" ? "nucF" : "nuc";
  return [
    {
      ...order(nuc, "shutter"),
      id: FFC_ACTION,
      label: "Run FFC",
      group: "Flat-field correction",
      help: "Closes the shutter for a moment and evens out the pixels against it.",
      everyday: true,
    },
    {
      ...order(nuc, "scene"),
      id: "ffc.runOnScene",
      label: "Run FFC on the scene",
      group: "Flat-field correction",
      help: "Evens out the pixels against what is in view, which must be uniform. An ordinary FFC undoes it.",
    },
    {
      ...video,
      ...provenance("source", set),
      id: TEMPERATURES_ACTION,
      label: "Send temperatures",
      help: "Selects the video source with which the present output carries temperatures, and ends a freeze.",
      invalidates: ["video.source", "image.freeze"],
      wire: {
        async run(device): Promise<undefined> {
          await device.write("source", sourceWithTemperatures(device.state.output ?? wired));
          if (device.state.freeze) await device.write("freeze", false);
        },
      },
    },
    {
      ...order("save"),
      id: "defaults.save",
      label: "Save settings",
      group: "Defaults",
      help: "Makes the present settings those that the module starts with.",
      consequence: consequences.save,
    },
    {
      ...order("factoryReset"),
      id: "defaults.restoreFactory",
      label: "Restore factory settings",
      group: "Defaults",
      help: "Returns every setting to the factory's.",
      consequence: consequences.factoryReset,
      invalidates: "all",
      restartsStream: true,
    },
  ];
}

/** `wired` is the format that the address names. */
export function controlTable(set: CommandSet, wired: Format): ControlTable<Device> {
  return {
    family: "c256",
    model: MODEL,
    settings: [...measuringSettings, ...pictureSettings, ...moduleSettings].map((each) => declare(each, set)),
    actions: actionsOf(set, wired),
    registers: registersOf(set),
    console: rawConsole,
  };
}
