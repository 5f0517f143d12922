import type { ReadFormat } from "../format";
import { infoOf, singleFrame } from "../single-frame";
import { imageOf, meaningOf } from "../values/meaning";
import { decodeGreyPng } from "./decode-grey-png";

export const readPng: ReadFormat = (file, options) => {
  const { width, height, bits, counts } = decodeGreyPng(file.read(0, file.size));
  const values = bits === 8 ? Uint8Array.from(counts) : counts;
  const image = imageOf({ width, height, values }, meaningOf(values, options));
  return { ...singleFrame(infoOf(file.name), image), takesUnit: true };
};
