import { analysisKinds, analysisOf } from "../../../src/core/analysis/analyses";
import type { AnalysisContext } from "../../../src/core/analysis/analysis";
import type { AnalysisRequest, AnalysisResult } from "../../../src/core/analysis/analysis-result";
import { AnalysisRun } from "../../../src/core/analysis/analysis-run";
import type { Frame } from "../../../src/core/frame";
import type { Size } from "../../../src/core/measure/region";
import type { StreamCondition } from "../../../src/core/measure/validity";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { emptyWorkspace } from "../../../src/core/workspace";
import { families } from "../../../src/main/cameras/families";
import { openSource } from "../../../src/main/engine/sources/open-source";
import { seededRandom } from "../../../src/main/simulation/random";
import { inFakeTime, useFakeTime } from "../../support/simulated-camera";

/** Steps of 1 mK from 280 K, so that rounding adds next to nothing. */
const fine = linearCalibration(0.001, { offsetK: 280 });
const START_MS = 1_700_000_000_000;

export function frameOf({ width, height }: Size, timeS: number, kelvinAt: (x: number, y: number) => number): Frame {
  const counts = Uint16Array.from({ length: width * height }, (_, at) =>
    Math.round((kelvinAt(at % width, Math.floor(at / width)) - 280) * 1000),
  );
  const timeMs = START_MS + timeS * 1000;
  return { width, height, counts, timeMs, sequence: 0, status: {}, telemetry: {}, calibration: fine };
}

export const timesOf = (frames: number, rateHz: number) => Array.from({ length: frames }, (_, at) => at / rateHz);

/** Draws from a normal distribution of the deviation that is asked for. */
export function normal(seed: number) {
  const random = seededRandom(seed);
  return (deviation: number) => deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** A frame, and what a session would say of it. */
export type FedFrame = Frame & { condition?: StreamCondition };

const classes = await Promise.all(analysisKinds.map((kind) => analysisOf(kind).load()));

export function startRun(request: AnalysisRequest, given: Partial<AnalysisContext> = {}) {
  const context: AnalysisContext = {
    info: { name: "Made", details: {}, telemetryFields: [] },
    workspace: emptyWorkspace,
    isLive: false,
    noiseLimits: (camera) => families.flatMap((family) => family.noiseLimits?.(camera) ?? [])[0],
    ...given,
  };
  const Analysis = classes[analysisKinds.indexOf(request.kind)]!;
  return new AnalysisRun(request.kind, new Analysis(request, context), context);
}

export function analyse<Request extends AnalysisRequest>(
  request: Request,
  frames: Iterable<FedFrame>,
  context: Partial<AnalysisContext> = {},
) {
  const run = startRun(request, context);
  for (const frame of frames) if (!run.done) run.add(frame, frame.condition);
  const { result, frames: images } = run.result();
  const valueAt = (id: string, x: number, y: number) => {
    const { counts, width, calibration } = images[result.images.findIndex((image) => image.id === id)]!;
    return conversionFor(calibration).table[counts[y * width + x]!]!;
  };
  return { ...(result as AnalysisResult<Request["kind"]>), valueAt, imageFrames: images };
}

/** From the real driver and a simulated camera, in fake time, once its first flat-field correction is over. */
export async function simulatedFrames(spec: string, count: number) {
  useFakeTime();
  const source = await inFakeTime(openSource({ spec }));
  const stream = source.frames(new AbortController().signal)[Symbol.asyncIterator]();
  const frames: Frame[] = [];
  while (frames.length < count) {
    const frame: Frame = (await inFakeTime(stream.next())).value;
    if (frames.length > 0 || !frame.status.ffcRunning) frames.push(frame);
  }
  await inFakeTime(stream.return!().then(() => source.close()));
  return { frames, info: source.info };
}

/** As a share of the truth. */
export const errorOf = (measured: number, truth: number) => Math.abs(measured / truth - 1);

export const pixelAt = ({ width, height }: Size, { x, y }: { x: number; y: number }) => ({
  x: Math.floor(x * width),
  y: Math.floor(y * height),
});
