import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { formatBytes } from "../../src/core/recording/format-amounts";
import { button } from "./support/plots";
import { drawBetween, expectReading, fieldOf, imageShown, readingOf, showPanel, typeInto } from "./support/regions";
import { chooseOption, expectAccessible } from "./support/window";
import { expect, inElectron, test } from "./support/workstation";

const captures = (page: Page) => page.getByRole("group", { name: "Captures" }).getByRole("listitem");
const capture = (page: Page, text: string) => captures(page).filter({ hasText: text });
const openCapture = (page: Page, text: string) => capture(page, text).getByRole("button").first().click();
const isShown = (page: Page, name: RegExp) => expect(page.getByRole("button", { name: /^Source: / })).toHaveText(name);
const pause = (page: Page) => page.waitForTimeout(400);

async function snapshotAs(page: Page, format: RegExp) {
  await button(page, "Snapshot options").click();
  await page.getByRole("menuitemradio", { name: format }).click();
  await pause(page);
  await page.keyboard.press("s");
}

async function choose(page: Page, text: string, item: string) {
  await capture(page, text).hover();
  await capture(page, text)
    .getByRole("button", { name: /^More for/ })
    .click();
  await page.getByRole("menuitem", { name: item }).click();
}

test("snapshots of a live camera reopen with their regions and parameters", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5,scene=plate,temperature=80" });
  await imageShown(page);
  await drawBetween(page, "box", { x: 40, y: 40 }, { x: 90, y: 80 });
  await pause(page);
  await typeInto(page, "Own emissivity", 0.6);
  await showPanel(page, "Radiometry");
  await typeInto(page.getByTestId("side"), "Emissivity", 0.8);
  await showPanel(page, "Measure");
  await expect.poll(() => readingOf(page, "Box 1")).toBeGreaterThan(100);
  const [box, image] = [await readingOf(page, "Box 1"), await readingOf(page, "Image")];
  for (const [format, ending] of [
    [/JPEG/, ".jpg"],
    [/CSV/, ".csv"],
    [/PNG/, ".png"],
  ] as const) {
    await snapshotAs(page, format);
    await expect(capture(page, ending)).toHaveCount(1);
  }
  await expect(captures(page)).toHaveCount(3);

  await expect(capture(page, ".png").locator("img")).toBeVisible();
  await openCapture(page, ".png");
  await expect(page.getByRole("dialog").getByRole("img", { name: /\.png$/ })).toBeVisible();
  await button(page, "Done").click();

  for (const ending of ["jpg", "csv"]) {
    await openCapture(page, `.${ending}`);
    await isShown(page, new RegExp(`\\.${ending}`));
    await expectReading(page, "Box 1", box, 0.5);
    await expectReading(page, "Image", image, 0.5);
  }
  await expect(page.getByText("Scale assumed")).toBeHidden();
  await showPanel(page, "Radiometry");
  await expect(fieldOf(page, "Emissivity")).toHaveValue("0.800");
});

test("a recording goes back to its recorded emissivity, and can be renamed and deleted", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  const folder = join(workstation.dataFolder, "captures");
  const mark = page.locator(".parameter").filter({ hasText: "Emissivity" }).locator(".badge");
  await imageShown(page);
  await showPanel(page, "Radiometry");
  await typeInto(page, "Emissivity", 0.9);
  await pause(page);
  await button(page, "Record").click();
  await expect(page.getByRole("region", { name: "Recording" })).toContainText(/[1-9]\d frames/);
  await page.getByRole("button", { name: /^Source: / }).click();
  await page.getByRole("menuitem", { name: /^Close/ }).click();
  await button(page, "Close it").click();
  await expect(page.getByText(/^Recorded /)).toBeVisible();
  await expect(captures(page)).toContainText(formatBytes(statSync(join(folder, readdirSync(folder)[0]!)).size));

  await openCapture(page, ".mcap");
  await showPanel(page, "Radiometry");
  await expect(mark).toHaveText("File");
  await expect(button(page, "Use the file's")).toBeDisabled();
  await typeInto(page, "Emissivity", 0.5);
  await expect(mark).toHaveText("Host");
  await pause(page);
  await button(page, "Use the file's").click();
  await expect(fieldOf(page, "Emissivity")).toHaveValue("0.900");

  await choose(page, ".mcap", "Rename…");
  await pause(page);
  await page.keyboard.type("Oven 3", { delay: 60 });
  await page.keyboard.press("Enter");
  await isShown(page, /Oven 3\.mcap/);
  await choose(page, "Oven 3", "Delete…");
  await button(page, "Delete").click();
  await expect(captures(page)).toHaveCount(0);
  expect(readdirSync(folder)).toEqual([]);
});

test("a log and a folder are listed, shown as what they are, and handed over", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await snapshotAs(page, /JPEG/);
  await expect(captures(page)).toHaveCount(1);
  const folder = join(workstation.dataFolder, "captures");
  const frames = join(folder, "frames");
  mkdirSync(frames);
  for (const name of ["frame-1.jpg", "frame-2.jpg"]) {
    copyFileSync(join(folder, readdirSync(folder).find((each) => each.endsWith(".jpg"))!), join(frames, name));
  }
  await button(page, "Log readings").click();
  await button(page, "Start logging").click();
  await page.waitForTimeout(2500);
  await expect(capture(page, ".csv")).toHaveCount(0);
  await page.getByRole("button", { name: /^Source: / }).click();
  await page.getByRole("menuitem", { name: /^Close/ }).click();
  await button(page, "Close it").click();

  await openCapture(page, ".csv");
  await expect(page.getByRole("dialog").getByRole("table")).toContainText("Image max (°C)");
  await expectAccessible(page);
  const log = await workstation.saved(() =>
    page
      .getByRole("dialog")
      .getByRole("button", { name: /Download|Show/ })
      .click(),
  );
  expect(readFileSync(log, "utf8")).toContain("Elapsed (s)");
  await button(page, "Done").click();

  await expect(capture(page, "frames")).toContainText("2 files");
  if (!inElectron) {
    expect(await workstation.saved(() => capture(page, "frames").getByRole("button").last().click())).toMatch(
      /frames\.zip$/,
    );
  }
  await openCapture(page, "frames");
  await button(page, "Open as a sequence").click();
  await isShown(page, /frames/);
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a file's unit and scale can be changed, and changed again", async ({ workstation }) => {
  const path = join(workstation.dataFolder, "kelvin.csv");
  writeFileSync(path, "292.15,293.15\n293.15,294.15\n");
  const page = await workstation.start({ source: path });
  await expectReading(page, "Image", 293.15, 0.01);
  await button(page, "Set the unit…").click();
  await chooseOption(page, "Its numbers are", "°F");
  await expect(page.getByRole("dialog")).toContainText("145.6");
  await button(page, "Open").click();
  await expectReading(page, "Image", 145.08, 0.02);

  await showPanel(page, "Radiometry");
  await button(page, "Change the scale or unit…").click();
  await chooseOption(page, "Its numbers are", "Kelvin");
  await expect(page.getByRole("dialog")).toContainText("21.00");
  await button(page, "Open").click();
  await showPanel(page, "Measure");
  await expectReading(page, "Image", 20, 0.01);
});

test("a snapshot says what it leaves out, and one of counts falls back to TIFF", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-2.0" });
  await imageShown(page);
  await pause(page);
  expect(await workstation.saved(() => page.keyboard.press("Shift+S"))).toMatch(/\.tif$/);
  await showPanel(page, "Image");
  await page.getByRole("radiogroup", { name: "Hold" }).getByRole("radio", { name: /Max/ }).click();
  await expect(page.getByText(/^Filtered: /)).toBeVisible();
  await button(page, /snapshot$/i)
    .first()
    .click();
  await expect(page.getByText(/values before the filters/)).toBeVisible();
});
