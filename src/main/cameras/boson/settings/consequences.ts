import { InputError } from "../../../../core/errors";
import type { CommandName } from "../protocol/commands";
import { FfcMode, FlashArea } from "../protocol/constants";
import type { FieldValue } from "../protocol/fields";

const NO_PROTECTION =
  "This stops the core from shutting down when it overheats. It can be destroyed, and the warranty is void.";
const CHANGES_FILES =
  "This changes the files in the core's flash. What it overwrites or deletes cannot be brought back.";
const RAW_FLASH =
  "This overwrites or erases part of the core's flash, which may hold its factory calibration. It cannot be undone.";
const BAD_PIXELS = "This writes the bad-pixel map to the core's flash, replacing the stored one.";
const NORMAL_IMAGING = 1;

export const UNKNOWN_EFFECT =
  "What this request does is not known. It could write the core's flash or destroy its calibration.";

const CONSEQUENCES: Partial<Record<CommandName, string>> = {
  bosonWriteDynamicHeaderToFlash:
    "This writes every present setting to the core's flash, replacing its power-on settings.",
  bosonRestoreFactoryDefaultsFromFlash:
    "This replaces every present setting with the factory's. Those not saved are lost.",
  bosonReboot: "This restarts the core and loses unsaved settings. FLIR advises a power cycle instead.",
  bosonWriteLensNvFfcToFlash:
    "This writes the present FFC map to the core's flash, replacing the one stored for this lens.",
  bosonWriteBadPixelsToFlash: BAD_PIXELS,
  bosonWriteUserBadPixelsToAllTables: BAD_PIXELS,
  bosonRestoreFactoryBadPixelsFromFlash: "This drops every pixel that was added to the working bad-pixel map.",
  bosonWriteLensGainToFlash:
    "This overwrites the lens calibration in the core's flash. For lens 0 that is the factory's, and cannot be brought back.",
  bosonSetPermitThermalShutdownOverride: NO_PROTECTION,
  bosonSetOverTempTimerInSec: NO_PROTECTION,
  bosonSetFFCMode: "This is a factory test of the shutter, whose effect is not published.",
  gaoSetNucType: "With this the next FFC recomputes the core's gain calibration, by a procedure that is not published.",
  sysctrlSetOperatingMode:
    "This puts the core into an update, calibration or low-power mode, whose effects are not published.",
  symbologySaveConfiguration: "This writes the present symbols to the core's flash, replacing the stored ones.",
  uartSetStartupBaudRate: "The core's UART may start at this rate from now on, and then answers at no other.",
  flashIOSetProtectionState: "This changes the write protection of the core's flash.",
  jffs2Mount: "Mounting formats the scratchpad in the core's flash if it holds no file system.",
  fileOpsFopen: CHANGES_FILES,
  fileOpsFwrite: CHANGES_FILES,
  fileOpsFtruncate: CHANGES_FILES,
  fileOpsMd: CHANGES_FILES,
  fileOpsRmdir: CHANGES_FILES,
  fileOpsRename: CHANGES_FILES,
  fileOpsRm: CHANGES_FILES,
  memWriteFlash: RAW_FLASH,
  memEraseFlash: RAW_FLASH,
  memEraseFlashPartial: RAW_FLASH,
};

const HARMLESS_WHEN: Partial<Record<CommandName, (request: FieldValue[]) => boolean>> = {
  bosonSetPermitThermalShutdownOverride: ([override]) => override === 0,
  bosonSetOverTempTimerInSec: ([seconds]) => Number(seconds) >= 1 && Number(seconds) <= 20,
  bosonSetFFCMode: ([mode]) => mode === FfcMode.manual || mode === FfcMode.automatic || mode === FfcMode.external,
  gaoSetNucType: ([type]) => type === 0,
  sysctrlSetOperatingMode: ([mode]) => mode === NORMAL_IMAGING,
  fileOpsFopen: ([, mode]) => mode === "r",
};

/** The harm that a command can do: with these values, or without them at its worst. Every route asks here. */
export function consequenceOfCommand(name: CommandName, request?: FieldValue[]): string | undefined {
  const harm = CONSEQUENCES[name];
  if (!request) return harm;
  if (harm === RAW_FLASH && (request[0] === FlashArea.bootloader || request[0] === FlashArea.upgrade)) {
    throw new InputError("Graybody does not write the core's boot loader or firmware. Use FLIR's updater for that.");
  }
  return HARMLESS_WHEN[name]?.(request) ? undefined : harm;
}
