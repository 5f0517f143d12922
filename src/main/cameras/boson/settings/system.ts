import { text } from "../../../../core/settings/value";
import { sleep } from "../../../../core/sleep";
import { LinkError } from "../../../transports/links";
import type { Core } from "../driver/core";
import { type CommandName, commands } from "../protocol/commands";
import { flag, invertedFlag, real, tenths, U32_MAX, whole } from "./codecs";
import { action, group, reported, type Section, type SettingBinding, sends, setting, stored } from "./declare";
import { registerIdOf } from "./registers";

/** Long enough for the core to have stopped answering. */
const RESET_DELAY_MS = 500;

/** Numbers are joined with dots, as in a version. */
function label(getter: CommandName): SettingBinding {
  return {
    value: text(),
    register: registerIdOf(commands[getter]),
    wire: { read: async ({ client }) => (await client.call(getter)).join(".") },
  };
}

async function reboot({ client }: Core): Promise<undefined> {
  try {
    // The core may reset before it replies.
    await client.call("bosonReboot").catch((error) => {
      if (!(error instanceof LinkError && error.failure === "timeout")) throw error;
    });
    await sleep(RESET_DELAY_MS);
    await client.waitForBoot();
  } catch (error) {
    // On USB it leaves the bus as it restarts, and is connected afresh.
    if (!(error instanceof LinkError && error.failure === "disconnected")) throw error;
  }
}

export function systemSection(): Section {
  const degrees = real(-273.15, 1000, "°C");
  return [
    ...group("Overtemperature", [
      setting(
        "overtemperature.shutdown",
        "Shut down when too hot",
        "Stops the video when the processor overheats, which protects the core.",
        stored("bosonGetPermitThermalShutdownOverride", invertedFlag),
        { default: true, harmfulValues: [false] },
      ),
      setting(
        "overtemperature.delay",
        "Delay before shutdown",
        "For how long the core runs on when too hot. 0 means for ever.",
        stored("bosonGetOverTempTimerInSec", whole(0, 20, "s")),
        { default: 10, harmfulValues: [0] },
      ),
      setting(
        "overtemperature.threshold",
        "Threshold",
        "The processor temperature that counts as too hot.",
        reported("bosonGetOverTempThreshold", degrees),
      ),
      setting(
        "overtemperature.active",
        "Too hot",
        "The processor has passed the threshold.",
        reported("bosonGetOverTempEventOccurred", flag),
      ),
      setting(
        "overtemperature.events",
        "Events",
        "How often it has done so.",
        reported("bosonGetOverTempEventCounter", whole(0, U32_MAX)),
      ),
      setting(
        "overtemperature.lowPower",
        "Shut down",
        "The video has stopped, until the core is restarted.",
        reported("bosonGetLowPowerMode", flag),
      ),
    ]),
    ...group("Power-on settings", [
      action(
        "defaults.save",
        "Save as power-on settings",
        "Makes the present settings those that the core starts with.",
        sends("bosonWriteDynamicHeaderToFlash"),
        { everyday: true },
      ),
      action(
        "defaults.reload",
        "Load the power-on settings",
        "Drops the changes that have not been saved.",
        sends("bosonReadDynamicHeaderFromFlash"),
        { invalidates: "all" },
      ),
      action(
        "defaults.restoreFactory",
        "Restore factory settings",
        "Loads the factory's settings. Save them to make that last.",
        sends("bosonRestoreFactoryDefaultsFromFlash"),
        { invalidates: "all" },
      ),
      action("power.reboot", "Restart", "Restarts the core with its power-on settings.", sends("bosonReboot"), {
        wire: { run: reboot },
        invalidates: "all",
      }),
    ]),
    ...group("Identity and state", [
      setting("identity.serialNumber", "Serial number", "Of the core.", label("bosonGetCameraSN")),
      setting(
        "identity.partNumber",
        "Part number",
        "Encodes the sensor, lens, speed and grade.",
        label("bosonGetCameraPN"),
      ),
      setting("identity.productName", "Product name", "As the firmware gives it.", label("sysinfoGetProductName")),
      setting("identity.firmware", "Firmware", "The version of the core's software.", label("bosonGetSoftwareRev")),
      setting("identity.sensorSerialNumber", "Sensor serial number", "Of the detector.", label("bosonGetSensorSN")),
      setting("identity.sensorPartNumber", "Sensor part number", "Of the detector.", label("bosonGetSensorPN")),
      setting(
        "identity.slow",
        "Under 9 Hz",
        "The export model, whose rate cannot be raised.",
        reported("sysinfoGetIs9HzBuild", flag),
      ),
      setting(
        "temperature.sensor",
        "Sensor temperature",
        "Of the detector, to within 5 K.",
        reported("bosonlookupFPATempDegCx10", tenths(-100, 200, "°C")),
        { everyday: true },
      ),
      setting(
        "temperature.processor",
        "Processor temperature",
        "The one that overtemperature protection watches.",
        reported("bosonGetMyriadTemp", degrees),
      ),
      setting(
        "state.uptime",
        "Running time",
        "Since the core started.",
        reported("sysctrlGetUptimeSecs", whole(0, U32_MAX, "s")),
      ),
      setting(
        "state.frames",
        "Frames",
        "Made by the sensor since the core started.",
        reported("roicGetFrameCount", whole(0, U32_MAX)),
      ),
      setting("state.imageValid", "Image valid", "The video is fit for use.", reported("bosonGetImageValid", flag)),
    ]),
  ];
}
