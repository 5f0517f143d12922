import { text, type Value } from "../../../../core/settings/value";
import { describeEnvironment, type Environment } from "../../infiray/environment";
import { type CommandName, decodeReading } from "../protocol/commands";
import { integerOf } from "../protocol/packets";
import type { Declaration } from "./declare";

function environment(name: keyof Environment, doubt?: string): Declaration {
  const isTemperature = name.endsWith("Temperature");
  return {
    ...describeEnvironment(name),
    command: name,
    doubt: isTemperature ? "Below 0 °C, two's complement is assumed." : doubt,
    wire: {
      async write(device, value): Promise<void> {
        if (isTemperature) device.checkCelsius();
        await device.write(name, value);
        await device.write("applyEnvironment");
      },
    },
  };
}

const group = "Measured by the module";

function statistic(command: CommandName, label: string, help: string): Declaration {
  return {
    command,
    id: `measure.${command}`,
    label,
    group,
    help,
    wire: {
      async read(device): Promise<Value> {
        device.checkCelsius();
        return device.read(command);
      },
    },
  };
}

function position(command: CommandName, label: string): Declaration {
  return {
    command,
    id: `measure.${command}Position`,
    label,
    group,
    help: "Its column and row.",
    value: text(11),
    wire: {
      async read(device): Promise<Value> {
        const data = await device.readData(command);
        // Refuses data of another length.
        decodeReading(command, data);
        return `${integerOf(data.subarray(4, 6))},${integerOf(data.subarray(6))}`;
      },
    },
  };
}

const automatic = {
  group: "Flat-field correction",
  appliesWhen: [{ setting: "ffc.mode", oneOf: ["auto"], reason: "Applies only to automatic FFC." }],
};

export const measuringSettings: Declaration[] = [
  {
    command: "gain",
    id: "gain.mode",
    label: "Gain",
    group: "Gain",
    help: "High gain measures from -20 to 150 °C, and low gain from 0 to 550 °C with more noise.",
    everyday: true,
    doubt: "Whether low gain changes the scale is not published.",
  },
  {
    command: "autoNuc",
    id: "ffc.mode",
    label: "FFC mode",
    group: automatic.group,
    help: "Whether the module closes its shutter by itself. Its video does not say when it does.",
    everyday: true,
  },
  {
    ...automatic,
    command: "nucPeriod",
    id: "ffc.period",
    label: "FFC period",
    help: "The time after which the module corrects itself.",
  },
  {
    ...automatic,
    command: "nucDrift",
    id: "ffc.temperatureDelta",
    label: "FFC temperature drift",
    help: "The change in the module's own temperature after which it corrects itself.",
  },
  environment("emissivity"),
  environment("reflectedTemperature"),
  environment("airTemperature"),
  environment("distance"),
  environment("transmission", "The F384 and F640 take the same command for humidity."),
  environment("humidity", "The MicroIII takes the same command for the air's transmission."),
  {
    command: "unit",
    id: "measure.unit",
    label: "Module's unit",
    group,
    help: "The unit of the module's own readings. Leave it at °C: Graybody has its own choice of unit.",
    doubt: "Which values it governs is not published.",
    invalidates: ["measure.centre", "measure.mean", "measure.hottest", "measure.coldest"],
    after: ["radiometry.reflectedTemperature", "radiometry.airTemperature"],
  },
  statistic("centre", "Centre", "The module's own reading of the middle pixel. Compare it to check the scale."),
  statistic("mean", "Mean", "The module's own mean of the frame."),
  statistic("hottest", "Maximum", "The module's own reading of the hottest pixel."),
  position("hottest", "Hottest pixel"),
  statistic("coldest", "Minimum", "The module's own reading of the coldest pixel."),
  position("coldest", "Coldest pixel"),
];
