import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { busAbi } from "../../native-bridge/bus-abi";
import { fourccCode, fourccName } from "../../native-bridge/pixel-formats";
import type { Layout, WordBytes } from "../../native-bridge/struct";
import { videoAbi } from "../../native-bridge/video-abi";
import { lacks } from "../support/outside-tools";

const HEADERS = ["videodev2", "v4l2-subdev", "uvcvideo", "usb/video", "i2c", "i2c-dev", "spi/spidev", "usbdevice_fs"];

/** Every number in our tables, as a C expression that must hold. */
function claims(word: WordBytes): string[] {
  return [videoAbi(word), busAbi(word)].flatMap(({ structs, ioctls, constants }) => [
    ...Object.entries<number>({ ...ioctls, ...constants }).map(([name, value]) => `${name} == ${value}u`),
    ...Object.entries<Layout>(structs).flatMap(([name, { bytes, members }]) => [
      `sizeof(struct ${name}) == ${bytes}`,
      ...Object.entries(members).flatMap(([member, [offset, size]]) => [
        `offsetof(struct ${name}, ${member}) == ${offset}`,
        `sizeof(((struct ${name} *)0)->${member}) == ${size}`,
      ]),
    ]),
  ]);
}

const sharedByBothFormats = ["width", "height", "pixelformat", "field"].map(
  (member) => `offsetof(struct v4l2_format, fmt.pix.${member}) == offsetof(struct v4l2_format, fmt.pix_mp.${member})`,
);
const fourccs = Object.entries({ Y16: "Y16 ", Y16_BE: "Y16 -BE", YUV420: "YU12", NV12M: "NM12" });

function compile(compiler: string, expressions: string[]) {
  const source = [
    "#include <stddef.h>",
    ...HEADERS.map((header) => `#include <linux/${header}.h>`),
    ...expressions.map((expression) => `_Static_assert(${expression}, "${expression}");`),
  ].join("\n");
  // Debian 13 made time 64 bits wide on 32-bit ARM. We use the older form of the calls, which every kernel keeps.
  const flags = ["-U_TIME_BITS", "-fsyntax-only", "-x", "c", "-"];
  const { status, stderr } = spawnSync(compiler, flags, { input: source, encoding: "utf8" });
  return { status, stderr };
}

describe.each([
  { compiler: "x86_64-linux-gnu-gcc", word: 8, otherWord: 4 },
  { compiler: "aarch64-linux-gnu-gcc", word: 8, otherWord: 4 },
  { compiler: "arm-linux-gnueabihf-gcc", word: 4, otherWord: 8 },
] as const)("the kernel's headers under $compiler", ({ compiler, word, otherWord }) => {
  test.skipIf(lacks(compiler))("agree with every ioctl number, constant, size and offset", () => {
    const codes = fourccs.map(([name, text]) => `V4L2_PIX_FMT_${name} == ${fourccCode(text)}u`);
    expect(compile(compiler, [...claims(word), ...sharedByBothFormats, ...codes])).toEqual({ status: 0, stderr: "" });
  });

  test.skipIf(lacks(compiler))("reject the tables of the other word size", () => {
    expect(compile(compiler, claims(otherWord)).stderr).toMatch(/static assertion failed: "VIDIOC_DQBUF/);
  });
});

test.each(fourccs)("the code of %s reads back as its name", (_, text) => {
  expect(fourccName(fourccCode(text))).toBe(text);
});
