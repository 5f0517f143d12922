import { serialNumberOf, softwareOf } from "../driver/identify";
import { oem, sys } from "../protocol/commands";
import { textOf } from "../protocol/payload";
import { celsius, flag, named, seconds, whole } from "./codecs";
import type { LeptonSetting, SettingFactory } from "./setting-factory";

const systemState = named({
  ready: "Ready",
  initialising: "Initialising",
  "low-power": "Low power",
  standby: "Entering standby",
  "ffc-running": "FFC running",
  "ffc-imminent": "FFC imminent",
  "shutdown-imminent": "Thermal shutdown imminent",
});

export function systemSettings(factory: SettingFactory): LeptonSetting[] {
  const system = factory.inGroup("System");
  const identity = factory.inGroup("Identity");
  return [
    system.field(sys.status, "state", systemState, {
      id: "system.state",
      label: "State",
      help: "What the camera is doing.",
    }),
    system.value(sys.uptime, seconds(0), {
      id: "system.uptime",
      label: "Time since boot",
      help: "Starts again from 0 after about 50 days.",
    }),
    system.value(sys.fpaTemp, celsius(), {
      id: "temperature.sensor",
      label: "Sensor temperature",
      help: "Of the focal plane array.",
    }),
    system.value(sys.housingTemp, celsius(), {
      id: "temperature.housing",
      label: "Housing temperature",
      help: "From the thermistor on the module's housing.",
    }),
    system.value(oem.thermalShutdownEnable, flag, {
      id: "overtemperature.shutdown",
      label: "Thermal shutdown",
      help: "Stops the camera 10 s after it passes about 80 °C.",
      harmfulValues: [false],
    }),
    system.value(sys.thermalShutdownCount, whole(0, 0xffff, "frames"), {
      id: "overtemperature.framesLeft",
      label: "Frames until shutdown",
      help: "Counts down from 270, at 26 a second, while the camera is too hot.",
    }),
    system.value(oem.userDefaults, flag, {
      id: "defaults.written",
      label: "User defaults written",
      help: "Whether the one-time memory for user defaults has been used.",
    }),
    identity.text(sys.flirSerial, serialNumberOf, {
      id: "identity.serialNumber",
      label: "Serial number",
      help: "Given at the factory.",
    }),
    identity.text(oem.partNumber, textOf, {
      id: "identity.partNumber",
      label: "Part number",
      help: "Tells the model.",
    }),
    identity.text(oem.softwareVersion, softwareOf, {
      id: "identity.software",
      label: "Software",
      help: "The versions on the camera's two processors.",
    }),
    identity.text(sys.customerSerial, textOf, {
      id: "identity.customerSerialNumber",
      label: "Customer serial number",
      help: "Empty unless it was programmed for a customer.",
    }),
    identity.text(oem.customerPartNumber, textOf, {
      id: "identity.customerPartNumber",
      label: "Customer part number",
      help: "Empty unless it was programmed for a customer.",
    }),
  ];
}
