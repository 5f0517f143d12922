import { hexNumber } from "../../../../core/hex";
import { type Command, OPERATION_MASK, operationOf, PROTECTION_BIT } from "../protocol/command";
import { commandOf, oem, rad, sys, vid } from "../protocol/commands";

const REPLACES_CALIBRATION =
  "This replaces the unit's factory calibration until the next reboot, and its readings will be wrong unless the value is right.";

/** The harm that a set or a run of these commands can do. */
export const consequences = new Map<Command, string>([
  [
    oem.userDefaults,
    "This burns the present settings into the camera's one-time memory. It works only once and can never be undone.",
  ],
  [
    oem.thermalShutdownEnable,
    "Without thermal shutdown the camera keeps running above 80 °C, which can damage it for good.",
  ],
  [
    oem.powerDown,
    "The camera stops. It can be woken only once, and only over I2C. After that its power must be switched off and on.",
  ],
  [rad.rbfo, REPLACES_CALIBRATION],
  [rad.rbfoLowGain, REPLACES_CALIBRATION],
  [oem.ffcTarget, REPLACES_CALIBRATION],
]);

/** A PureThermal board sets these itself, and is not told when they change. */
export const boardOwned: readonly Command[] = [
  sys.telemetryEnable,
  sys.telemetryLocation,
  oem.outputFormat,
  vid.outputFormat,
  oem.gpioMode,
  oem.vsyncDelay,
];

/** These change the packets on the bus, or whether there are any. */
export const streamChanging: readonly Command[] = [
  sys.telemetryEnable,
  sys.telemetryLocation,
  oem.outputFormat,
  vid.outputFormat,
  oem.outputEnable,
  oem.powerDown,
  oem.reboot,
  oem.restoreUserDefaults,
];

export function consequenceOfRequest(word: number, data: Uint8Array, overUsb: boolean): string | undefined {
  const operation = operationOf(word)!;
  // However its upper bits are spelled, since not every link looks at them.
  const aimsAtOneTimeMemory = ((word & 0x0fff & ~OPERATION_MASK) | PROTECTION_BIT) === oem.userDefaults.id;
  if (aimsAtOneTimeMemory && operation !== "get") return consequences.get(oem.userDefaults);
  const command = commandOf(word);
  if (!command?.operations.includes(operation)) {
    return `${hexNumber(word, 4)} is not a documented command. It could change the camera's calibration or its one-time memory.`;
  }
  if (operation === "get" || (command === oem.ffcTarget && operation === "run")) return undefined;
  if (command === oem.thermalShutdownEnable && data.join() === "1,0,0,0") return undefined;
  if (overUsb && boardOwned.includes(command)) {
    return "The PureThermal board relies on this value and will not learn of the change. Its video may stop until it is replugged.";
  }
  return consequences.get(command);
}
