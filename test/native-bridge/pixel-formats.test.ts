import fc from "fast-check";
import { expect, test } from "vitest";
import { packRows } from "../../native-bridge/pixel-formats";

const _ = 0xee;
const pack = (fourcc: string, strides: number[], ...planes: number[][]) => {
  const { bytes, short } = packRows(
    { fourcc, width: 2, height: 4, strides },
    planes.map((plane) => Uint8Array.from(plane)),
  );
  return { bytes: [...bytes], short };
};
const luma = [1, 2, _, _, 3, 4, _, _, 5, 6, _, _, 7, 8, _, _];
const whole = { bytes: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], short: false };

// The strides of the chroma rows are those of the V4L2 specification's chapter on planar YUV formats.
test("NV12's chroma rows have the luma's stride", () => {
  expect(pack("NV12", [4], [...luma, 9, 10, _, _, 11, 12, _, _])).toEqual(whole);
});

test("I420's chroma rows have half the luma's stride", () => {
  expect(pack("YU12", [4], [...luma, 9, _, 10, _, 11, _, 12, _])).toEqual(whole);
});

test("separate planes have their own strides", () => {
  expect(pack("YM12", [4, 3, 1], luma, [9, _, _, 10, _, _], [11, 12])).toEqual(whole);
});

test("a stride of zero means no padding, and bytes after the image are dropped", () => {
  expect(pack("NV21", [0], [...whole.bytes, _, _])).toEqual(whole);
});

test("the last row needs no padding, but all its pixels", () => {
  expect(pack("GREY", [4], luma.slice(0, 14)).short).toBe(false);
  expect(pack("GREY", [4], luma.slice(0, 13)).short).toBe(true);
});

test("an unknown format passes as it is", () => {
  expect(pack("MJPG", [4], [1, _, 3])).toEqual({ bytes: [1, _, 3], short: false });
});

test("any padding of 16-bit rows comes off, and the result starts on an even address", () => {
  const small = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(small, small, fc.nat(7), (width, height, padding) => {
      const rows = Array.from({ length: height }, (_row, y) =>
        Array.from({ length: width * 2 }, (_byte, x) => y * 20 + x),
      );
      const padded = Uint8Array.from(rows.flatMap((row) => [...row, ...new Array(padding).fill(_)]));
      const { bytes, short } = packRows({ fourcc: "Y16 ", width, height, strides: [width * 2 + padding] }, [padded]);
      expect([[...bytes], short, bytes.byteOffset % 2]).toEqual([rows.flat(), false, 0]);
    }),
  );
});
