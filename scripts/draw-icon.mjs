// Draws assets/icon.png, from which the installers' icons are made, from assets/icon.svg.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "./launch-chromium.mjs";
import { root } from "./prepare.mjs";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 512, height: 512 } });
await page.setContent(`<body style="margin:0;display:grid">${readFileSync(join(root, "assets/icon.svg"), "utf8")}`);
await page.screenshot({ path: join(root, "assets/icon.png"), omitBackground: true });
await browser.close();
