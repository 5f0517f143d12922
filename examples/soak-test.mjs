// Watches a board and fails if it gets too hot: node soak-test.mjs [SOURCE] [LIMIT_C]
import { open } from "graybody";

const [source = "sim:lepton-3.5", limitC = "150"] = process.argv.slice(2);
const camera = await open(source, { parameters: { emissivity: 0.95, reflectedC: 22 } });
try {
  console.log(`${camera.info.name}, gain ${await camera.get("gain.mode")}`);
  await camera.run("ffc.run");

  let hottest;
  for await (const frame of camera.frames({ count: 20 })) {
    if (frame.status.ffcRunning) continue;
    const figures = frame.measure();
    if (!hottest || figures.max > hottest.max) hottest = figures;
  }

  const passed = hottest.unit === "C" && hottest.overRange === 0 && hottest.max <= Number(limitC);
  console.log(`${passed ? "PASS" : "FAIL"}: ${hottest.max.toFixed(2)} at ${hottest.maxAt.x},${hottest.maxAt.y}`);
  process.exitCode = passed ? 0 : 3;
} finally {
  await camera.close();
}
