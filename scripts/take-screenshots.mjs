// Writes docs/screenshots/ from the built workstation and its simulated cameras.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "./launch-chromium.mjs";
import { ensureBuilt, root } from "./prepare.mjs";
import { startServing } from "./start-serving.mjs";

const regions = [
  { name: "Processor", shape: { kind: "box", x: 120, y: 130, width: 100, height: 106 } },
  { name: "Regulator", shape: { kind: "ellipse", x: 78, y: 334, width: 72, height: 70 } },
  { name: "Shield", shape: { kind: "box", x: 326, y: 118, width: 88, height: 72 } },
  { name: "Blackbody", shape: { kind: "spot", x: 560, y: 128, size: 3 } },
].map((region, at) => ({ id: `r${at}`, colour: ["#38bdf8", "#22c55e", "#f59e0b", "#e879f9"][at], ...region }));

ensureBuilt();
const browser = await launchChromium();

async function withWorkstation(sources, use) {
  const server = await startServing(...sources);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.url);
  await page.locator(".region-label").first().waitFor();
  const shoot = async (name, afterS) => {
    await page.mouse.click(720, 890);
    await page.waitForTimeout(1000 * afterS);
    await page.screenshot({ path: join(root, "docs/screenshots", `${name}.png`) });
  };
  await use(page, shoot, server);
  await page.close();
  await server.stop();
}

await withWorkstation(["sim:boson-640"], async (page, shoot, { data }) => {
  const workspace = join(data, "board.json");
  writeFileSync(workspace, JSON.stringify({ format: "graybody-workspace", version: 1, regions }));
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("menuitem", { name: "Load a workspace…" }).click();
  await (await chooser).setFiles(workspace);
  await page.locator(".region-label", { hasText: "Processor" }).click();
  await shoot("workstation", 40);

  for (const [key, waitS] of [
    ["r", 6],
    ["f", 6],
    ["r", 0],
  ]) {
    await page.keyboard.press(key);
    await page.waitForTimeout(1000 * waitS);
  }
  await page.getByRole("region", { name: "Notices" }).getByRole("button", { name: "Open" }).click();
  await page.getByRole("slider", { name: "Position" }).waitFor();
  await page.getByRole("tab", { name: "Radiometry" }).click();
  await shoot("playback", 15);
});

await withWorkstation(["sim:lepton-3.5"], async (page, shoot) => {
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  await page.getByRole("menuitem", { name: "View" }).click();
  await page.getByRole("menuitem", { name: "Switch between dark and light" }).click();
  await page.getByRole("tab", { name: "Camera" }).click();
  await page.getByRole("tab", { name: "Traffic" }).click();
  await shoot("camera-panel", 4);
});

await withWorkstation(["sim:boson-320", "sim:lepton-3.5", "sim:p2-pro", "sim:vm-051"], async (page, shoot) => {
  await page.getByRole("button", { name: /Share one scale/ }).click();
  await shoot("side-by-side", 15);
});

await browser.close();
