import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { captureOf, flash, WAVE_OPTIONS, wave } from "../analysis/support/wave-capture";
import { figure, figureRow, openTask, press } from "./support/analysis-panel";
import { imageShown, placeSpot, readingOf, showPanel, typeInto } from "./support/regions";
import { chooseOption, expectAccessible, numberIn } from "./support/window";
import { expect, test } from "./support/workstation";

const result = (page: Page) => page.getByRole("group", { name: "Result" });

test("a camera is characterised and judged against its manual", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-2.5,netd=70,bad-pixels=3" });
  await openTask(page, "Noise and defects");
  await expectAccessible(page);
  await press(page, "Simulate: uniform plate");
  await expect(page.getByRole("button", { name: "Simulate: uniform plate" })).toBeHidden();
  await typeInto(page, "Frames", 24);
  await press(page, "Start");

  await expect(figureRow(page, "NETD")).toContainText("Fail", { timeout: 60_000 });
  expect(Math.abs((await figure(page, "NETD")) / 70 - 1)).toBeLessThan(0.05);
  await expect(figureRow(page, "Operability").first()).toContainText("Pass");
  expect(await figure(page, "Dead pixels")).toBe(1);
  await chooseOption(page, "Result image", "Defects");
  await expect(page.getByRole("img", { name: "Map of the defects" })).toBeVisible();
  await expectAccessible(page);

  const csv = readFileSync(await workstation.saved(() => press(page, "Save the figures as CSV")), "utf8");
  expect(csv).toMatch(/^NETD \(mK\),[\d.]+,<,50,Fail$/m);
  expect(csv).toContain('Data,"Simulated, not measured"');
  expect(csv).toMatch(/^stuck,\d+,\d+$/m);
  await press(page, "Remove this result");
  await press(page, "Remove it");
  await expect(result(page)).toBeHidden();
});

test("a lock-in of a recording gives its spots' figures, and an image to measure", async ({ workstation }) => {
  const page = await workstation.start({ source: captureOf(workstation.dataFolder, 215, wave), args: WAVE_OPTIONS });
  await imageShown(page);
  await placeSpot(page, { x: 5, y: 2 });
  await openTask(page, "Lock-in");
  await typeInto(page, "Frequency", 0.01);
  await press(page, "Start");
  await expect(page.getByRole("alert")).toContainText("at least one period");

  await typeInto(page, "Frequency", 0.5);
  await press(page, "Start");
  expect(await figure(page, "Spot 1")).toBeCloseTo(500, -1);
  expect(await numberIn(figureRow(page, "Spot 1"))).toBeCloseTo(-30, 0);
  await result(page).getByRole("button", { name: "Open" }).click();
  await expect(page.getByText("This is a single image")).toBeVisible();
  await showPanel(page, "Measure");
  await expect.poll(() => readingOf(page, "Image", "max")).toBeCloseTo(1.5, 2);
});

test("a live lock-in builds up, and is cancelled and finished by keyboard", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-2.5,scene=periodic,frequency=1" });
  await openTask(page, "Lock-in");
  await typeInto(page.getByRole("group", { name: "Run" }), "Frequency", 1);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  await button("Start").press("Enter");
  await expect(button("Finish")).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await expect(button("Start")).toBeFocused();
  await expect(result(page)).toBeHidden();

  await page.keyboard.press("Enter");
  const first = await figure(page, "Noise floor");
  await expect.poll(() => figure(page, "Noise floor"), { timeout: 60_000 }).toBeLessThan(0.8 * first);
  await expect(page.getByRole("img", { name: "Amplitude at 1 Hz" })).toBeVisible();
  await expectAccessible(page);
  await button("Finish").press("Enter");
  await expect(result(page)).toContainText("Lepton 2.5 (simulated)");
});

test("a flash gives phase images, and its cooling a time constant", async ({ workstation }) => {
  const page = await workstation.start({ source: captureOf(workstation.dataFolder, 220, flash), args: WAVE_OPTIONS });
  await openTask(page, "Pulse phase");
  await typeInto(page, "Cooling", 5);
  await press(page, "Start");
  expect(await figure(page, "Flash at")).toBe(1);
  await chooseOption(page, "Result image", "Phase at 0.4 Hz");
  await expect(page.getByRole("img", { name: "Phase at 0.4 Hz" })).toBeVisible();
  await expectAccessible(page);

  await chooseOption(page, "Task", "Time constants");
  await chooseOption(page, "Reading", "Image mean");
  await press(page, "Start");
  expect(await figure(page, "Time constant")).toBeCloseTo(2, 1);
  await expect(page.getByRole("application", { name: "Image mean and its fits" })).toBeVisible();
  await expectAccessible(page);

  await typeInto(page, "Frame rate", 10);
  await press(page, "Start");
  await expect(page.getByRole("combobox", { name: "Result shown" })).toContainText("4.00 s");
  await chooseOption(page, "Result shown", /2\.00 s/);
  expect(await figure(page, "Time constant")).toBeCloseTo(2, 1);
});
