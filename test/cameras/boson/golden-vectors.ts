import type { CommandName } from "../../../src/main/cameras/boson/protocol/commands";
import type { FieldValue } from "../../../src/main/cameras/boson/protocol/fields";

interface Vector {
  name: CommandName;
  sequence: number;
  values: FieldValue[];
  request: string;
  reply: string;
  /** The reply's fields, or the words of its refusal. */
  result: FieldValue[] | string;
}

/** Framed by FLIR's SDK 3.0. The first four replies are also published captures from real cores. */
export const goldenVectors: Vector[] = [
  {
    name: "bosonGetCameraSN",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 02 FF FF FF FF 01 0B AE",
    reply: "8E 00 00 00 00 01 00 05 00 02 00 00 00 00 00 01 6D 94 30 10 AE",
    result: [93588],
  },
  {
    name: "bosonlookupFPATempDegCx10",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 30 FF FF FF FF 49 66 AE",
    reply: "8E 00 00 00 00 01 00 05 00 30 00 00 00 00 01 7C BD CE AE",
    result: [380],
  },
  {
    name: "bosonRunFFC",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 07 FF FF FF FF 22 5C AE",
    reply: "8E 00 00 00 00 01 00 05 00 07 00 00 00 00 BB 93 AE",
    result: [],
  },
  {
    name: "bosonlookupFPATempDegCx10",
    sequence: 0,
    values: [],
    request: "8E 00 00 00 00 00 00 05 00 30 FF FF FF FF A2 45 AE",
    reply: "8E 00 00 00 00 00 00 05 00 30 00 00 00 00 01 AF 9E 91 99 AE",
    result: [431],
  },
  {
    name: "sysctrlSetUsbVideoIR16Mode",
    sequence: 194,
    values: [2],
    request: "8E 00 00 00 00 C2 00 0E 00 0D FF FF FF FF 00 00 00 02 C4 F2 AE",
    reply: "8E 00 00 00 00 C2 00 0E 00 0D 00 00 00 00 7B 3D AE",
    result: [],
  },
  {
    name: "agcSetMaxGain",
    sequence: 0x42ae429e,
    values: [1.25],
    request: "8E 00 42 9E A1 42 9E 91 00 09 00 09 FF FF FF FF 3F A0 00 00 7F FE AE",
    reply: "8E 00 42 9E A1 42 9E 91 00 09 00 09 00 00 00 00 55 D8 AE",
    result: [],
  },
  {
    name: "bosonGetCameraPN",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 04 FF FF FF FF CC 9E 81 AE",
    reply:
      "8E 00 00 00 00 01 00 05 00 04 00 00 00 00 32 30 36 34 30 41 30 33 32 2D 36 49 41 52 58 00 00 00 00 00 5F DB AE",
    result: ["20640A032-6IARX"],
  },
  {
    name: "bosonGetSoftwareRev",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 22 FF FF FF FF 09 BF AE",
    reply: "8E 00 00 00 00 01 00 05 00 22 00 00 00 00 00 00 00 03 00 00 00 00 00 00 65 0C 3E 74 AE",
    result: [3, 0, 25868],
  },
  {
    name: "spotMeterSetRoi",
    sequence: 1,
    values: [142, 158, 174, 190],
    request: "8E 00 00 00 00 01 00 43 00 03 FF FF FF FF 00 9E 81 00 9E 91 00 9E A1 00 BE 25 26 AE",
    reply: "8E 00 00 00 00 01 00 43 00 03 00 00 00 00 4E 5C AE",
    result: [],
  },
  {
    name: "radiometrySetEmissivityTarget",
    sequence: 1,
    values: [95],
    request: "8E 00 00 00 00 01 00 42 00 77 FF FF FF FF 42 BE 00 00 51 30 AE",
    reply: "8E 00 00 00 00 01 00 42 00 77 00 00 00 00 62 BD AE",
    result: [],
  },
  {
    name: "TLinearRefreshLUT",
    sequence: 1,
    values: [1],
    request: "8E 00 00 00 00 01 00 3E 00 07 FF FF FF FF 00 00 00 01 C4 9B AE",
    reply: "8E 00 00 00 00 01 00 3E 00 07 00 00 00 00 A9 31 AE",
    result: [],
  },
  {
    name: "bosonlookupFPATempDegCx10",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 05 00 30 FF FF FF FF 49 66 AE",
    reply: "8E 00 00 00 00 01 00 05 00 30 00 00 00 00 FF 9E 81 42 5D AE",
    result: [-114],
  },
  {
    name: "spotMeterGetTempStats",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 43 00 08 FF FF FF FF 3B 6C AE",
    reply:
      "8E 00 00 00 00 01 00 43 00 08 00 00 00 00 41 CC 00 00 3E 80 00 00 00 9E 81 00 9E A1 41 C0 00 00 00 96 00 B4 42 13 00 00 FE F3 AE",
    result: [25.5, 0.25, 142, 174, 24, 150, 180, 36.75],
  },
  {
    name: "symbologyCreateFilledRectangle",
    sequence: 1,
    values: [20, 100, 50, 16, 8, 0xff00],
    request: "8E 00 00 00 00 01 00 14 00 0E FF FF FF FF 14 00 64 00 32 00 10 00 08 00 00 FF 00 AC 41 AE",
    reply: "8E 00 00 00 00 01 00 14 00 0E 00 00 00 00 9C F5 AE",
    result: [],
  },
  {
    name: "memWriteFlash",
    sequence: 1,
    values: [7, 0, 256, 4, Uint8Array.of(0x8e, 0x9e, 0xae, 0)],
    request: "8E 00 00 00 00 01 FF FF 00 05 FF FF FF FF 00 00 00 07 00 00 00 01 00 00 04 9E 81 9E 91 9E A1 00 A8 57 AE",
    reply: "8E 00 00 00 00 01 FF FF 00 05 00 00 00 00 B7 89 AE",
    result: [],
  },
  {
    name: "colorLutSetId",
    sequence: 1,
    values: [10],
    request: "8E 00 00 00 00 01 00 0B 00 03 FF FF FF FF 00 00 00 0A 9F 56 AE",
    reply: "8E 00 00 00 00 01 00 0B 00 03 00 00 02 03 56 1C AE",
    result: "out of range (status 0x203)",
  },
  {
    name: "radiometryGetRadiometryCapable",
    sequence: 1,
    values: [],
    request: "8E 00 00 00 00 01 00 42 00 7D FF FF FF FF BD DC AE",
    reply: "8E 00 00 00 00 01 00 42 00 7D 00 00 01 61 6B A5 AE",
    result: "does not have this command (status 0x161)",
  },
];
