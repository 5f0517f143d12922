import { onTestFinished, vi } from "vitest";
import type { Frame } from "../../src/core/frame";
import type { LinkFault } from "../../src/core/link-fault";
import { conversionFor } from "../../src/core/radiometry/conversion";
import type { Exchange } from "../../src/core/settings/controls";
import { newCounters } from "../../src/core/source";
import type { CameraFamily } from "../../src/main/cameras/family";
import { Options } from "../../src/main/cameras/options";
import { GuardedControls } from "../../src/main/engine/sources/guarded-controls";
import { circuitBoard } from "../../src/main/simulation/scenes/circuit-board";
import { SimulatedLinks } from "../../src/main/simulation/simulated-links";

/** Runs fake time forward until the promise settles, so that a 10 s boot costs nothing. Needs vi.useFakeTimers(). */
export async function inFakeTime<Result>(promise: Promise<Result>, limitMs = 600_000): Promise<Result> {
  let settled = false;
  const mark = () => {
    settled = true;
  };
  promise.then(mark, mark);
  const deadline = Date.now() + limitMs;
  await vi.advanceTimersByTimeAsync(0);
  while (!settled) {
    if (Date.now() > deadline) throw new Error(`still waiting after ${limitMs} ms of fake time`);
    await vi.advanceTimersToNextTimerAsync();
  }
  return promise;
}

export function useFakeTime() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

interface Setup {
  variant?: Record<string, string>;
  faults?: LinkFault[];
  /** Changes the address that the driver connects with, such as to leave a link out. */
  address?: (address: Record<string, string>) => Record<string, string>;
}

/** The real driver connected to a simulated model, in fake time. Wrap whatever waits in inFakeTime. */
export async function connectSimulated(family: CameraFamily, model: string, setup: Setup = {}) {
  const module = await family.load();
  if (!vi.isFakeTimers()) useFakeTime();
  const device = module.simulate(model, { scene: circuitBoard, seed: 1, variant: setup.variant ?? {} });
  const links = new SimulatedLinks(device);
  for (const fault of setup.faults ?? []) links.inject(fault);
  const counters = newCounters();
  const exchanges: Exchange[] = [];
  const warnings: string[] = [];
  const camera = await inFakeTime(
    module.connect(new Options(family.id, setup.address?.(device.address) ?? device.address), {
      links,
      signal: new AbortController().signal,
      counters,
      logExchange: (exchange) => exchanges.push(exchange),
      warn: (message) => warnings.push(message),
    }),
  );
  let stream: AsyncIterator<Frame> | undefined;
  const stopStream = async () => {
    await stream?.return?.();
    stream = undefined;
  };
  const controls =
    camera.controls &&
    new GuardedControls(camera.controls, async (job) => {
      await stopStream();
      return job();
    });
  /** Starts the video if need be. Frames queue between calls, as they do in a kernel. */
  const nextFrames = async (count: number) => {
    stream ??= camera.frames!(new AbortController().signal)[Symbol.asyncIterator]();
    const frames: Frame[] = [];
    while (frames.length < count) frames.push((await inFakeTime(stream.next())).value);
    return frames;
  };
  return { camera, device, links, counters, exchanges, warnings, controls: controls!, nextFrames, stopStream };
}

/** The frame's value at a landmark of the scene. */
export function valueAt(frame: Frame, { x, y }: { x: number; y: number }, overrides = {}) {
  const count = frame.counts[Math.floor(y * frame.height) * frame.width + Math.floor(x * frame.width)]!;
  return conversionFor(frame.calibration, overrides).table[count]!;
}
