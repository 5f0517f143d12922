import { InputError } from "../../../../core/errors";
import type { Size } from "../../../../core/measure/region";
import { viewOf } from "../../../../core/words";
import { LARGE, type LeptonModel, type LeptonProfile, profileOfPart, SMALL, unknownProfile } from "../models";
import type { CommandLink } from "../protocol/command-link";
import { CommandRefused } from "../protocol/command-refused";
import { agc, oem, rad, sys, vid } from "../protocol/commands";
import { decodePayload, textOf } from "../protocol/payload";

export interface Identity {
  model: LeptonModel;
  partNumber: string;
  serialNumber: string;
  software: string;
}

/** Sends only gets. `named` is the profile that the user gave, and `size` the one that the video link offers. */
export async function identify(link: CommandLink, named?: LeptonProfile, size?: Size): Promise<Identity> {
  const partNumber = textOf(await link.getBytes(oem.partNumber));
  const profile = named ?? profileOfPart(partNumber) ?? unknownProfile;
  return {
    model: {
      ...profile,
      size: profile.size ?? size ?? (await detectSize(link)),
      radiometric: profile.radiometric ?? (await hasTlinear(link)),
    },
    partNumber,
    serialNumber: serialNumberOf(await link.getBytes(sys.flirSerial)),
    software: softwareOf(await link.getBytes(oem.softwareVersion)),
  };
}

export function serialNumberOf(bytes: Uint8Array): string {
  return String(viewOf(bytes).getBigUint64(0, true));
}

export function softwareOf(bytes: Uint8Array): string {
  const { gppMajor, gppMinor, gppBuild, dspMajor, dspMinor, dspBuild } = decodePayload(
    oem.softwareVersion.fields,
    bytes,
  );
  return `GPP ${gppMajor}.${gppMinor}.${gppBuild}, DSP ${dspMajor}.${dspMinor}.${dspBuild}`;
}

/** No command gives the size, but these regions start out covering the array. */
async function detectSize(link: CommandLink): Promise<Size> {
  let width = 0;
  let height = 0;
  for (const command of [agc.roi, sys.sceneRoi, vid.focusRoi]) {
    const { endCol, endRow } = await link.get(command);
    width = Math.max(width, endCol + 1);
    height = Math.max(height, endRow + 1);
  }
  const size = [SMALL, LARGE].find((each) => width <= each.width && height <= each.height);
  if (size) return size;
  throw new InputError(
    `This camera reports ${width}x${height} pixels, but VoSPI is specified only for 80x60 and 160x120. Ask its maker how the video is sent.`,
  );
}

async function hasTlinear(link: CommandLink): Promise<boolean> {
  try {
    await link.get(rad.tlinearEnable);
    return true;
  } catch (error) {
    if (error instanceof CommandRefused) return false;
    throw error;
  }
}
