import { ConfirmationRequired } from "../../core/errors";
import type { ValueSpec } from "../../core/settings/value";
import type { GuardedControls } from "../engine/sources/guarded-controls";
import { usingSession } from "./source-options";

export const CAMERA_HELP = 'sim:MODEL, or a camera as "graybody list" prints it';
export const YES_HELP = "go ahead although it can harm the camera or change it for good";

/** Opens a camera's control link for as long as `work` takes. */
export function usingSettings<Result>(
  spec: string,
  signal: AbortSignal,
  work: (settings: GuardedControls, serialNumber?: string) => Promise<Result>,
): Promise<Result> {
  return usingSession({ spec }, { signal }, async ({ source }) => {
    const { settingsOf } = await import("../engine/sources/opened-source");
    return work(settingsOf(source), source.info.serialNumber);
  });
}

/** Adds to a consequence how to accept it. */
export async function askingForYes<Result>(change: Promise<Result>): Promise<Result> {
  try {
    return await change;
  } catch (error) {
    throw error instanceof ConfirmationRequired
      ? new ConfirmationRequired(`${error.message} Add --yes to go ahead.`)
      : error;
  }
}

/** Bytes are given in hexadecimal or as a file's name. "@" marks a name that would pass for hexadecimal. */
export async function givenValue(spec: ValueSpec | undefined, text: string): Promise<string> {
  if (spec?.kind !== "bytes" || /^[\s,0-9a-fx]*$/i.test(text)) return text;
  const { valueFromFile } = await import("../engine/features/camera/value-from-file");
  return valueFromFile(text.replace(/^@/, ""), spec);
}
