import { load } from "./load-source.mjs";

/** Consecutive frames of the simulated Boson 640, with its noise. */
export async function bosonFrames(count) {
  const { openSource } = await load("main/engine/sources/open-source.ts");
  const camera = await openSource({ spec: "sim:boson-640" });
  const frames = [];
  for await (const frame of camera.frames(new AbortController().signal)) {
    if (!frame.status.ffcRunning && frames.push(frame) === count) break;
  }
  await camera.close();
  return frames;
}
