import { describe, expect, test } from "vitest";
import { sceneOfSpec, specWithScene } from "../../src/core/simulated-scenes";
import { simulatedDevice } from "../../src/main/engine/sources/simulated-device";
import { laminate, slabFlashRiseK, slabWave } from "../../src/main/simulation/scenes/slab";

/** The slab's front after each step, by explicit finite differences, which share nothing with the closed forms. */
function* solveSlab(thicknessM: number, fluxAt: (timeS: number, stepS: number) => number) {
  const { diffusivityM2PerS, heatCapacityJPerM3K, lossPerS } = laminate;
  const nodes = 61;
  const spacingM = thicknessM / (nodes - 1);
  const stepS = spacingM ** 2 / diffusivityM2PerS / 6;
  let rise = new Float64Array(nodes);
  let next = new Float64Array(nodes);
  for (let timeS = 0; ; timeS += stepS) {
    for (let at = 0; at < nodes; at++) {
      const around = (rise[at - 1] ?? rise[1]!) + (rise[at + 1] ?? rise[nodes - 2]!);
      next[at] = rise[at]! + (around - 2 * rise[at]!) / 6 - lossPerS * stepS * rise[at]!;
    }
    next[0]! += (fluxAt(timeS + stepS / 2, stepS) * stepS) / ((heatCapacityJPerM3K * spacingM) / 2);
    [rise, next] = [next, rise];
    yield { timeS: timeS + stepS, riseK: rise[0]! };
  }
}

describe.each([0.7e-3, 1.2e-3])("a slab %f m thick", (thicknessM) => {
  test("cools after a flash as the heat equation says", () => {
    const checksS = [0.2, 1, 4];
    for (const { timeS, riseK } of solveSlab(thicknessM, (at, stepS) => (at < stepS ? 1000 / stepS : 0))) {
      if (timeS < checksS[0]!) continue;
      expect(slabFlashRiseK(thicknessM, timeS, 1000) / riseK).toBeCloseTo(1, 2);
      if (checksS.shift() === 4) break;
    }
  });

  test("swings under a periodic lamp as the heat equation says", () => {
    const { amplitudeK, phaseRad } = slabWave(thicknessM, 0.5, 200);
    let worst = 0;
    for (const { timeS, riseK } of solveSlab(thicknessM, (at) => 200 * Math.sin(Math.PI * at))) {
      if (timeS > 30) break;
      if (timeS > 28) worst = Math.max(worst, Math.abs(riseK - amplitudeK * Math.sin(Math.PI * timeS + phaseRad)));
    }
    expect(worst / amplitudeK).toBeLessThan(0.005);
  });
});

test("a change of scene keeps the rest of an address", () => {
  const spec = "sim:boson-320, Scene=Plate,seed=4,temperature=35";
  expect(sceneOfSpec(spec)).toEqual({ scene: "plate", values: { temperature: 35 } });
  expect(specWithScene(spec, { scene: "periodic", values: { frequency: 2 } })).toBe(
    "sim:boson-320,seed=4,scene=periodic,frequency=2",
  );
  expect(specWithScene(spec, { scene: "board", values: {} })).toBe("sim:boson-320,seed=4");
});

test.each([
  ["scene=moon", /takes board or plate/],
  ["temperature=35", /Use it with scene=plate/],
  ["scene=plate,temperature=hot", /a number from -40 to 700/],
])("%s is refused with the fix", async (options, message) => {
  await expect(simulatedDevice("lepton-3.5", options)).rejects.toThrow(message);
});
