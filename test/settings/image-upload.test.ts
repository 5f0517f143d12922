import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fromHex } from "../../src/core/hex";
import { bytes } from "../../src/core/settings/value";
import { valueFromFile } from "../../src/main/engine/features/camera/value-from-file";
import { temporaryFolder } from "../support/temporary-folder";

function chunk(type: string, data: Uint8Array) {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

// Three pixels in a row, of which the PNG specification makes the first alone transparent.
test.each([
  ["RGB", "08 02", "00FF 0000 00FF", "FF00FF FF0000 0000FF", "FF00FF00 FF0000FF 0000FFFF"],
  ["grey", "08 00", "0007", "07 08 00", "07070700 080808FF 000000FF"],
  ["16-bit grey", "10 00", "0701", "0701 0702 0000", "07070700 070707FF 000000FF"],
])("the transparent colour of a PNG in %s stays transparent", async (_, depthAndType, key, row, rgba) => {
  const path = join(temporaryFolder(), "logo.png");
  const chunks = [
    chunk("IHDR", fromHex(`00000003 00000001 ${depthAndType} 000000`)),
    chunk("tRNS", fromHex(key)),
    chunk("IDAT", deflateSync(fromHex(`00 ${row}`))),
    chunk("IEND", new Uint8Array()),
  ];
  writeFileSync(path, Buffer.concat([fromHex("89504E47 0D0A1A0A"), ...chunks]));
  expect(fromHex(await valueFromFile(path, bytes(0, 100, "image")))).toEqual(fromHex(`0003 0001 ${rgba}`));
});
