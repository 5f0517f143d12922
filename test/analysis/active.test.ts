import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/main/simulation/random";
import { hotSpot, hotSpotLandmark } from "../../src/main/simulation/scenes/hot-spot";
import { slabWave } from "../../src/main/simulation/scenes/slab";
import { LAMP_W_PER_M2, specimenLandmarks } from "../../src/main/simulation/scenes/specimen";
import { Sensor } from "../../src/main/simulation/sensor";
import { analyse, errorOf, frameOf, normal, pixelAt, simulatedFrames, timesOf } from "./support/sequences";

const size = { width: 4, height: 3 };
const spots = [{ x: 1, y: 1 }];
const RADIANS = Math.PI / 180;
const sequence = (timesS: number[], kelvinAt: (timeS: number) => number) =>
  timesS.map((timeS) => frameOf(size, timeS, () => kelvinAt(timeS)));

describe("lock-in", () => {
  const request = { kind: "lockin", frequencyHz: 0.7, spots } as const;
  const wave = (timeS: number, phaseDeg = -30) => 300 + 0.2 * Math.sin(2 * Math.PI * 0.7 * timeS + phaseDeg * RADIANS);
  const random = seededRandom(5);
  const uneven = timesOf(900, 30)
    .filter((timeS) => timeS === 0 || (random() > 0.3 && (timeS < 11 || timeS > 13.2)))
    .map((timeS) => timeS && timeS + 0.02 * random());
  const warmUp = (timeS: number) => 8 * (1 - Math.exp(-timeS / 25));

  test.each([
    ["whole periods", timesOf(300, 30), () => 0],
    ["2.4 periods on a slope", timesOf(103, 30), (timeS: number) => 0.5 * timeS],
    ["a warm-up 40 times the signal", timesOf(1000, 30), warmUp],
    ["dropped frames, a gap and jitter, while warming up", uneven, warmUp],
  ])("recovers amplitude and phase with %s", (_, timesS, drift) => {
    for (const phaseDeg of [-170, -30, 0, 100]) {
      const frames = sequence(timesS, (timeS) => wave(timeS, phaseDeg) + drift(timeS));
      const { figures, valueAt } = analyse(request, frames);
      expect(errorOf(figures.spots[0]!.amplitude, 0.2)).toBeLessThan(0.005);
      expect(Math.abs(figures.spots[0]!.phaseDeg - phaseDeg)).toBeLessThan(0.3);
      expect(valueAt("phase", 1, 1)).toBeCloseTo(figures.spots[0]!.phaseDeg, 2);
      expect(valueAt("amplitude", 1, 1)).toBeCloseTo(figures.spots[0]!.amplitude, 5);
    }
  });

  test("the frozen frames and the step of a flat-field correction do no harm", () => {
    const frames = timesOf(400, 30).map((timeS) => {
      const ffcRunning = timeS >= 4 && timeS < 4.6;
      const kelvin = wave(ffcRunning ? 4 : timeS) + (timeS >= 4.6 ? 1.5 : 0);
      return { ...frameOf(size, timeS, () => kelvin), status: { ffcRunning } };
    });
    const { figures, warnings } = analyse(request, frames);
    expect(errorOf(figures.spots[0]!.amplitude, 0.2)).toBeLessThan(0.005);
    expect(figures.spots[0]!.phaseDeg).toBeCloseTo(-30, 0);
    expect(warnings).toEqual(["Frames left out for a flat-field correction: 18."]);
  });

  test("the noise floor is σ √(2 / frames)", () => {
    const draw = normal(2);
    const frames = sequence(timesOf(3200, 30), (timeS) => wave(timeS) + draw(0.04));
    expect(errorOf(analyse(request, frames).figures.noiseFloor, 0.001)).toBeLessThan(0.05);
  });

  test.each([
    ["under one period", request, 30, /at least one period/],
    ["half the frame rate", { ...request, frequencyHz: 15 }, 300, /no multiple of half the frame rate/],
    ["a spot outside", { ...request, spots: [{ x: 4, y: 0 }] }, 300, /from 0,0 to 3,2/],
  ])("refuses %s", (_, asked, count, message) => {
    expect(() => analyse(asked, sequence(timesOf(count, 30), wave))).toThrow(message);
  });

  test("a 5 mK hot spot rises out of the simulated sensor's 40 mK noise", () => {
    const array = { width: 40, height: 30 };
    const sensor = new Sensor({ ...array, netdK: 0.04 }, { scene: hotSpot(0.5, 0.005), seed: 1, variant: {} });
    const frames = timesOf(8000, 240).map((timeS) => {
      const kelvin = sensor.capture(timeS * 1000);
      return frameOf(array, timeS, (x, y) => kelvin[y * array.width + x]!);
    });
    const truth = pixelAt(array, hotSpotLandmark);
    const { strongest, noiseFloor } = analyse({ kind: "lockin", frequencyHz: 0.5, spots: [] }, frames).figures;
    expect(noiseFloor).toBeLessThan(0.0007);
    expect(Math.hypot(strongest.x - truth.x, strongest.y - truth.y)).toBeLessThan(3);
    expect(Math.abs(strongest.amplitude - 0.005)).toBeLessThan(3 * noiseFloor);
  });

  test("finds the thermal wave over the simulated specimen's defects within 3 % and 2°", async () => {
    const { frames } = await simulatedFrames("sim:lepton-2.5,scene=periodic,frequency=0.1,netd=20", 1200);
    const places = [specimenLandmarks.sound, ...specimenLandmarks.defects];
    const asked = places.map((place) => pixelAt(frames[0]!, place));
    const found = analyse({ kind: "lockin", frequencyHz: 0.1, spots: asked }, frames).figures.spots;
    const truths = places.map(({ depthM }) => slabWave(depthM, 0.1, LAMP_W_PER_M2));
    truths.forEach(({ amplitudeK, phaseRad }, index) => {
      expect(errorOf(found[index]!.amplitude, amplitudeK)).toBeLessThan(0.03);
      // The lamp started before the first frame, so phases are taken against the sound material's.
      const contrastDeg = found[index]!.phaseDeg - found[0]!.phaseDeg;
      expect(Math.abs(contrastDeg - (phaseRad - truths[0]!.phaseRad) / RADIANS)).toBeLessThan(2);
    });
  });
});

describe("pulse phase", () => {
  const request = { kind: "pulse", frequencies: 3, seconds: 4, spots } as const;
  const flashed = (timeS: number) => 300 + (timeS >= 1 ? 5 * Math.exp(-(timeS - 1) / 0.5) : 0);

  test("an exponential cooling has the phases and amplitudes of a geometric series", () => {
    const { flashS, frequencies } = analyse(request, sequence(timesOf(300, 50), flashed)).figures;
    expect(flashS).toBe(1);
    const ratio = Math.exp(-1 / 25);
    frequencies.forEach(({ frequencyHz, spots: [spot] }, bin) => {
      const angle = (2 * Math.PI * (bin + 1)) / 200;
      const [real, imaginary] = [1 - ratio * Math.cos(angle), ratio * Math.sin(angle)];
      expect(frequencyHz).toBe((bin + 1) / 4);
      expect(spot!.phaseDeg).toBeCloseTo(-Math.atan2(imaginary, real) / RADIANS, 1);
      expect(spot!.amplitude).toBeCloseTo((5 * (1 - ratio ** 200)) / Math.hypot(real, imaginary) / 100, 3);
    });
  });

  test("dropped frames hardly move the phase", () => {
    const phaseOf = (timesS: number[]) =>
      analyse(request, sequence(timesS, flashed)).figures.frequencies[0]!.spots[0]!.phaseDeg;
    const timesS = timesOf(300, 50);
    expect(Math.abs(phaseOf(timesS.filter((_, at) => at < 60 || at % 3 > 0)) - phaseOf(timesS))).toBeLessThan(0.2);
  });

  test("a camera waits for the flash, and says so if none came", () => {
    const still = sequence(timesOf(300, 50), () => 300);
    expect(() => analyse(request, still, { isLive: true })).toThrow(/No flash was seen/);
    expect(analyse(request, still).warnings.join()).toMatch(/taken to start at the first frame/);
  });

  test("the simulated specimen's shallow defect stands out in phase", async () => {
    const { frames } = await simulatedFrames("sim:lepton-2.5,scene=flash", 170);
    const asked = [specimenLandmarks.sound, specimenLandmarks.defects[1]!].map((place) => pixelAt(frames[0]!, place));
    const { figures } = analyse({ ...request, spots: asked }, frames, { isLive: true });
    const [sound, defect] = figures.frequencies[0]!.spots;
    expect(Math.abs(sound!.phaseDeg - defect!.phaseDeg)).toBeGreaterThan(5);
  });
});

describe("time constants", () => {
  const request = { kind: "time-constant", channel: "frame.mean" } as const;
  const cycle = (timeS: number) => {
    const heated = (untilS: number) => 12 * (1 - Math.exp(-Math.max(untilS - 5, 0) / 4));
    return 295 + (timeS < 35 ? heated(timeS) : heated(35) * Math.exp(-(timeS - 35) / 9));
  };

  test.each([10, 100])("a heating and a cooling are told apart and fitted, at %i frames a second", (rateHz) => {
    const draw = normal(4);
    const frames = sequence(timesOf(80 * rateHz, rateHz), (timeS) => cycle(timeS) + draw(0.05));
    const { figures, warnings } = analyse(request, frames);
    const [heating, cooling] = figures.transients;
    expect(figures.transients.map(({ direction }) => direction)).toEqual(["heating", "cooling"]);
    expect(errorOf(heating!.timeConstantS, 4)).toBeLessThan(0.005);
    expect(errorOf(cooling!.timeConstantS, 9)).toBeLessThan(0.005);
    expect(Math.abs(cooling!.timeConstantS - 9)).toBeLessThan(4 * cooling!.uncertaintyS);
    expect(heating!.final).toBeCloseTo(307, 1);
    expect(figures.curve.values.length).toBeLessThanOrEqual(2048);
    expect(warnings).toEqual([]);
  });

  test.each([
    ["a steady reading", () => 300, /neither risen nor fallen/],
    ["a ramp", (timeS: number) => 300 + timeS / 10, /too sudden or too straight/],
    [
      "two exponentials",
      (timeS: number) => 300 + 5 * Math.exp(-timeS) + 5 * Math.exp(-timeS / 12),
      /not one exponential/,
    ],
  ])("%s gets a warning", (_, kelvinAt, message) => {
    expect(analyse(request, sequence(timesOf(400, 10), kelvinAt)).warnings.join()).toMatch(message);
  });
});
