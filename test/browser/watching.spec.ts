import { copyFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { button } from "./support/plots";
import { expectReading, fieldOf, imageShown, placeSpot, readingRow, showPanel } from "./support/regions";
import { chooseFromMenu, chooseOption, imageOf } from "./support/window";
import { expect, test } from "./support/workstation";

const PAUSE_MS = 400;
const LEPTON = { source: "sim:lepton-3.5" };

async function typeSlowly(page: Page, name: string, value: string | number, key = "Enter") {
  await fieldOf(page, name).click({ clickCount: 3 });
  await page.waitForTimeout(PAUSE_MS);
  await page.keyboard.type(String(value), { delay: 80 });
  await page.keyboard.press(key);
  await page.waitForTimeout(PAUSE_MS);
}

const openRow = (page: Page, name: string | RegExp) => page.locator(".source-open").filter({ hasText: name }).click();

test("an alarm's snapshot opens beside the camera, which is closed only on request", async ({ workstation }) => {
  const page = await workstation.start(LEPTON);
  await imageShown(page);
  await showPanel(page, "Alarms");
  await button(page, "Add alarm").click();
  await typeSlowly(page, "Limit", 30, "Tab");
  await page.getByRole("switch", { name: "Take a snapshot" }).click();
  await button(page, "Add").click();
  const alarm = page.locator(".banner").filter({ hasText: "Alarm." });
  await expect(alarm).toBeVisible();

  await openRow(page, /alarm/);
  await expect(imageOf(page)).toHaveCount(2);
  await expect(alarm).toBeVisible();
  await openRow(page, /^Lepton 3.5$/);
  await expect(page.getByRole("region", { name: "Alarm events" }).locator("tbody tr")).toHaveCount(1);
  await openRow(page, /^Lepton 2.0$/);
  await expect(page.getByText("Alarms are being watched. Closing Lepton 3.5 ends it.")).toBeVisible();
});

test("arming warns without an alarm, and survives Start now", async ({ workstation }) => {
  const page = await workstation.start(LEPTON);
  await imageShown(page);
  await button(page, "Recording options").click();
  await chooseOption(page, "Start", "On an alarm");
  await typeSlowly(page, "Length", 2);
  await page.keyboard.press("Escape");
  await button(page, "Arm").click();
  await expect(page.getByText("No alarm is on, so nothing will be recorded.")).toBeVisible();

  await showPanel(page, "Alarms");
  await button(page, "Add alarm").click();
  await typeSlowly(page, "Limit", 130, "Tab");
  await button(page, "Add").click();
  const strip = page.getByRole("region", { name: "Recording" });
  await expect(strip).toContainText("Waiting for an alarm");
  await button(page, "Start now").click();
  await expect(page.getByText(/^Recorded /)).toBeVisible();
  await expect(strip).toContainText("Waiting for an alarm");
});

test("a spot follows the plate's temperature, and sent parameters outlast the camera's power", async ({
  workstation,
}) => {
  const page = await workstation.start(LEPTON);
  await imageShown(page);
  await placeSpot(page, { x: 80, y: 60 });
  await chooseOption(page, "Scene", "Uniform plate");
  await expectReading(page, "Spot 1", 30, 0.3);
  await typeSlowly(page, "Temperature", 90);
  await expectReading(page, "Spot 1", 90, 0.3);

  await chooseOption(page, "Scene", "Circuit board");
  await showPanel(page, "Radiometry");
  await typeSlowly(page, "Emissivity", 0.9);
  await typeSlowly(page, "Reflected temperature", 30);
  await button(page, "Send to camera").click();
  await expect(page.getByText("The camera now applies these values.")).toBeVisible();
  const again = await workstation.restart();
  await imageShown(again);
  await showPanel(again, "Radiometry");
  await expect(fieldOf(again, "Emissivity")).toHaveValue("0.900");
  await expect(fieldOf(again, "Reflected temperature")).toHaveValue(/^30/);
});

test("a file that is opened again has its regions", async ({ workstation }) => {
  const path = join(workstation.dataFolder, "../part.jpg");
  copyFileSync("test/fixtures/releases/271426b/snapshot.jpg", path);
  const page = await workstation.start(LEPTON);
  const open = async () => {
    await workstation.chooseFile(path, () => chooseFromMenu(page, "Open a file…"));
    await expect(page.locator('.source-open[aria-current="true"]')).toHaveText("part.jpg");
    await imageShown(page);
  };
  await imageShown(page);
  await open();
  await placeSpot(page, { x: 20, y: 20 });
  await expect(readingRow(page, "Spot 1")).toBeVisible();
  await openRow(page, /^Lepton 3.5$/);
  await expect(readingRow(page, "Spot 1")).toBeHidden();
  await open();
  await expect(readingRow(page, "Spot 1")).toBeVisible();
});

test("a live video is exported while the window gets no screen refreshes", async ({ workstation }) => {
  const page = await workstation.start(LEPTON);
  await imageShown(page);
  await chooseFromMenu(page, /^Export/);
  await chooseOption(page, "Format", /WebM/);
  await typeSlowly(page, "Length", 8, "Tab");
  const saved = workstation.saved(async () => {
    await page.getByRole("dialog").getByRole("button", { name: "Export" }).click();
    await expect(page.getByRole("progressbar")).toBeVisible();
    await page.keyboard.press("Escape");
    await page.getByRole("dialog", { name: "Stop the export?" }).getByRole("button", { name: "Cancel" }).click();
    // What hiding does to a page, which a headless browser never does by itself.
    await page.evaluate(() => {
      window.requestAnimationFrame = () => 0;
    });
  });
  expect(await saved).toMatch(/\.webm$/);
});
