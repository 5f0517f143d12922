// 256 regions with their own emissivity: on a steady calibration, and on one that changes with every frame.
import { load } from "./support/load-source.mjs";
import { percentile } from "./support/measuring.mjs";

const FRAMES = 200;

const { emissivitiesJob } = await load("../bench/emissivities-job.ts");
for (const [width, height] of [
  [40, 32],
  [100, 80],
]) {
  const measure = emissivitiesJob(width, height);
  const medianMs = (offsetKAt) => {
    const times = Array.from({ length: FRAMES }, (_, frame) => {
      const startMs = performance.now();
      measure(offsetKAt(frame));
      return performance.now() - startMs;
    });
    return percentile(times, 50).toFixed(1);
  };
  const [steady, changing] = [medianMs(() => 0), medianMs((frame) => (frame + 1) / 1000)];
  console.log(`Boxes of ${width}x${height}: ${steady} ms a frame, and ${changing} ms with a new calibration`);
}
