import type { Page } from "@playwright/test";
import { openTask, press } from "./support/analysis-panel";
import { findSetting } from "./support/camera-panel";
import { imageShown, placeSpot, typeInto } from "./support/regions";
import { expectAccessible, expectUnderCursor } from "./support/window";
import { expect, test } from "./support/workstation";

const plate = (celsius: number, more = "") => ({ source: `sim:lepton-2.0,scene=plate,temperature=${celsius}${more}` });
const SLOW = { timeout: 60_000 };

async function addReading(page: Page, celsius: number) {
  await typeInto(page, "Blackbody", celsius);
  await page.getByRole("button", { name: "Add a reading" }).press("Enter");
  await expect(page.getByRole("rowheader", { name: `${celsius}.00 °C` })).toBeVisible(SLOW);
}

test("a Lepton 2.0 is calibrated against a blackbody, and remembers it", async ({ workstation }) => {
  let page = await workstation.start(plate(20));
  await press(page, "Calibrate…");
  await addReading(page, 20);
  await expect(page.getByText("Add a reading at least 5 K")).toBeVisible();

  page = await workstation.restart(plate(70));
  await openTask(page, "Host calibration");
  await addReading(page, 70);
  await expect(page.getByText("User-calibrated", { exact: true })).toBeVisible();
  await expectUnderCursor(page, { x: 30, y: 30 }, 70, 0.5);
  await expectAccessible(page);

  await page.getByRole("switch", { name: "Apply the temperature fit" }).press("Space");
  await expect(page.getByText("No temperatures.")).toBeVisible();
  await page.getByRole("switch", { name: "Apply the temperature fit" }).press("Space");
  await expect(page.getByText("No temperatures.")).toBeHidden();

  page = await workstation.restart(plate(40, ",sensor=33"));
  await expect(page.getByText("The sensor is warmer than at the blackbody readings")).toBeVisible(SLOW);
});

test("uniformity and bad pixels are corrected, saved, removed and loaded again", async ({ workstation }) => {
  const page = await workstation.start(plate(20, ",bad-pixels=3"));
  await imageShown(page);
  await openTask(page, "Host calibration");
  await press(page, "First point");
  await expect(page.getByText("One-point correction · 3 bad pixels replaced")).toBeVisible(SLOW);
  await press(page, "Second point");
  await expect(page.getByRole("alert")).toContainText("too alike", SLOW);
  await press(page, "Dismiss");
  await placeSpot(page, { x: 10, y: 40 });
  await openTask(page, "Host calibration");
  await press(page, "Add the spots");
  await expect(page.getByText("4 bad pixels replaced")).toBeVisible();

  const copy = await workstation.saved(() => press(page, "Save a copy of the calibration"));
  await press(page, "Remove the calibration");
  await press(page, "Remove it");
  await expect(page.getByText("bad pixels replaced")).toBeHidden();
  await workstation.chooseFile(copy, () => press(page, "Load a calibration"));
  await expect(page.getByText("One-point correction · 4 bad pixels replaced")).toBeVisible();
});

test("a calibration made with Radiometry on is left out after a restart, until that is restored", async ({
  workstation,
}) => {
  let page = await workstation.start(plate(20));
  await imageShown(page);
  const radiometry = (await findSetting(page, "radiometry.enabled")).getByRole("switch");
  await radiometry.click();
  await expect(radiometry).toBeChecked();
  await openTask(page, "Host calibration");
  await addReading(page, 20);
  await typeInto(page, "Temperature", 70);
  await page.waitForTimeout(1000);
  await addReading(page, 70);

  page = await workstation.restart(plate(40));
  await expect(page.getByText(/not applied. It was made with Radiometry set to on/i)).toBeVisible(SLOW);
  await expect(page.getByText("User-calibrated", { exact: true })).toBeHidden();
  await press(page, "Restore the settings");
  await expect(page.getByText("User-calibrated", { exact: true })).toBeVisible();
  await expectUnderCursor(page, { x: 30, y: 30 }, 40, 0.5);
});
