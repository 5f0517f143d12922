import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { huffmanDeflate } from "../../../src/main/files/mcap/huffman-deflate";
import { fromResiduals, toResiduals } from "../../../src/main/files/mcap/residuals";
import { blend, quantise } from "../../../src/main/simulation/pixel-loops";
import { seededRandom } from "../../../src/main/simulation/random";

/** Long enough for the kernels, and seldom a whole number of their steps. */
const length = fc.integer({ min: 16_384, max: 30_000 });
const seed = fc.nat();
const filled = <Values extends Uint8Array | Uint16Array | Float32Array>(values: Values, of: () => number) =>
  values.map(of) as Values;

test("zlib reads long Huffman streams, which are as small as its own", () => {
  fc.assert(
    fc.property(length, seed, fc.constantFrom(0, 1, 1.5, 8, 1e6), (length, seed, spread) => {
      const random = seededRandom(seed);
      const bytes = filled(new Uint8Array(length), () => -spread * Math.log(1 - random()));
      const packed = huffmanDeflate(bytes);
      expect(inflateRawSync(packed).equals(bytes)).toBe(true);
      // Where nothing compresses, zlib stores the bytes, and a code for the block's end costs us 1 bit in 2,048.
      expect(packed.length).toBeLessThan(
        1.001 * deflateRawSync(bytes, { strategy: constants.Z_HUFFMAN_ONLY }).length + 200,
      );
    }),
    {
      numRuns: 40,
      examples: [
        [2048 * 1024, 1, 1e6],
        [2048 * 1024, 1, 1.5],
      ],
    },
  );
});

test("the plain decoder undoes the kernel's residuals, by every predictor", () => {
  fc.assert(
    fc.property(length, seed, fc.nat(3), (length, seed, predictor) => {
      const random = seededRandom(seed);
      const [counts, before] = [0, 1].map(() => filled(new Uint16Array(length), () => 65_536 * random()));
      const planes = { low: new Uint8Array(length), high: new Uint8Array(length) };
      toResiduals(counts, before, predictor, planes);
      expect(fromResiduals(planes, before, predictor).findIndex((count, at) => count !== counts[at])).toBe(-1);
    }),
    { numRuns: 40, examples: [[2048 * 1024, 1, 3]] },
  );
});

test("a simulated image is the same from the kernels as from the plain loops, and is what the formula says", () => {
  fc.assert(
    fc.property(length, seed, (length, seed) => {
      const random = seededRandom(seed);
      const [before, after, noise] = [800, 800, 1].map((span) =>
        filled(new Float32Array(length), () => span * (random() - 0.1)),
      );
      const [share, noiseGain] = [random(), 3 * random()];
      const from = (start: number) => {
        const [image, counts] = [new Float32Array(length - start), new Uint16Array(length - start)];
        blend(
          {
            before: before.subarray(start),
            after: after.subarray(start),
            noise: noise.subarray(start),
            share,
            noiseGain,
          },
          image,
        );
        quantise(image, 0.01, counts);
        return counts;
      };
      const counts = from(0);
      expect(counts.slice(-500)).toEqual(from(length - 500));
      const exact = (at: number) => 100 * ((1 - share) * before[at] + share * after[at] + noiseGain * noise[at]);
      expect(counts.findIndex((count, at) => Math.abs(count - Math.min(Math.max(exact(at), 0), 65_535)) > 0.52)).toBe(
        -1,
      );
    }),
    { numRuns: 20 },
  );
});
