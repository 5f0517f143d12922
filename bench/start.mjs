// From starting a process to its result.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchChromium } from "../scripts/launch-chromium.mjs";
import { cli, startServing } from "../scripts/start-serving.mjs";
import { medianMs, percentile, scratchFolder, timedMs } from "./support/measuring.mjs";

// Loading extra certificates would triple the bare start, and flatter the ratio.
delete process.env.NODE_EXTRA_CA_CERTS;
const node = (...args) => execFileSync(process.execPath, args);
const small = join(scratchFolder(), "small.jpg");
node(cli, "export", "sim:lepton-3.5", small);
const bareMs = await medianMs(21, () => node("-e", "0"));
const measureMs = await medianMs(21, () => node(cli, "measure", small));
console.log(
  `measure: ${measureMs.toFixed(0)} ms. Bare node: ${bareMs.toFixed(0)} ms. ${(measureMs / bareMs).toFixed(1)} times`,
);

const browser = await launchChromium();
const picturesMs = [];
while (picturesMs.length < 5) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  let server;
  const firstPicture = async () => {
    server = await startServing();
    await page.goto(server.url, { waitUntil: "commit" });
    await page.waitForFunction(() => document.querySelector("canvas.image-canvas")?.width === 640);
  };
  picturesMs.push(await timedMs(firstPicture));
  await page.close();
  await server.stop();
}
await browser.close();
console.log(`serve to the first picture, with an empty browser cache: ${percentile(picturesMs, 50).toFixed(0)} ms`);
