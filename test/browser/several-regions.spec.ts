import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { button, csvRows, traces } from "./support/plots";
import {
  clickPixel,
  dragPixels,
  drawBetween,
  fieldOf,
  imageShown,
  placeSpot,
  readingOf,
  readingRow,
  regionLabel,
  typeInto,
} from "./support/regions";
import { expectAccessible, imageOf } from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

const PAUSE_MS = 400;
const at = (x: number, y: number) => ({ x, y });
const rowNames = (page: Page) => page.locator(".readings-title > span");
const selectedNames = (page: Page) => page.locator('tr[data-selected="true"] .readings-title > span');
const chooseRow = (page: Page, name: string, ...modifiers: ("Shift" | "ControlOrMeta")[]) =>
  readingRow(page, name).getByRole("button").click({ modifiers });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) {
    await page.waitForTimeout(PAUSE_MS);
    await page.keyboard.press(key);
  }
}

async function fromReadingsMenu(page: Page, item: string) {
  await button(page, "Labels and export").click();
  await page.getByRole("menu").getByText(item).click();
}

async function expectPlace(page: Page, name: string, ...numbers: number[]) {
  await chooseRow(page, name);
  const values = () =>
    page.locator(".coordinate input").evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => Number(value)));
  await expect.poll(values).toEqual(numbers);
}

async function startWithThree(workstation: Workstation) {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await placeSpot(page, at(20, 100));
  await expect(button(page, "Labels and export")).toBeHidden();
  await drawBetween(page, "box", at(30, 30), at(49, 49));
  await drawBetween(page, "box", at(100, 60), at(129, 79));
  return page;
}

/** Without ids or colours that mean anything, as a person would write it. */
async function startWithWritten(workstation: Workstation, shapes: object[], members: object = {}) {
  const path = join(workstation.dataFolder, "written.json");
  const regions = shapes.map((shape, index) => ({ id: `r${index}`, name: `Part ${index + 1}`, shape }));
  writeFileSync(path, JSON.stringify({ format: "graybody-workspace", version: 1, regions, ...members }));
  const page = await workstation.start({ source: "sim:lepton-3.5", args: ["--workspace", path] });
  await imageShown(page);
  await expect(rowNames(page)).toHaveCount(shapes.length);
  return page;
}

test("several regions are selected, moved together and deleted as one step", async ({ workstation }) => {
  const page = await startWithThree(workstation);
  await dragPixels(page, at(8, 20), at(70, 112));
  await expect(selectedNames(page)).toHaveText(["Spot 1", "Box 1"]);
  await expectAccessible(page);
  await dragPixels(page, at(40, 40), at(45, 43));
  await press(page, "ArrowLeft");
  await expectPlace(page, "Spot 1", 24, 103);
  await expectPlace(page, "Box 2", 100, 60, 30, 20);

  await page.keyboard.down("Shift");
  await clickPixel(page, at(45, 45));
  await page.keyboard.up("Shift");
  await expect(selectedNames(page)).toHaveText(["Box 1", "Box 2"]);
  // Box 2 meets the edge after 30 pixels, and stops both.
  await dragPixels(page, at(45, 45), at(95, 45));
  await expectPlace(page, "Box 1", 64, 33, 20, 20);

  await press(page, "k", "ControlOrMeta+a");
  await expect(selectedNames(page)).toHaveCount(3);
  expect(await page.evaluate(() => getSelection()!.toString())).toBe("");
  await press(page, "Delete");
  await expect(rowNames(page)).toHaveText(["Box 1"]);
  await press(page, "ControlOrMeta+z");
  await expect(rowNames(page)).toHaveCount(3);

  await chooseRow(page, "Spot 1");
  await chooseRow(page, "Box 2", "Shift");
  await chooseRow(page, "Box 1", "ControlOrMeta");
  await expect(selectedNames(page)).toHaveText(["Spot 1", "Box 2"]);
  await typeInto(page, "Own emissivity", 0.6);
  for (const name of ["Spot 1", "Box 2"]) {
    await expect(readingRow(page, name)).toContainText("ε 0.60");
    await expect(regionLabel(page, name)).toContainText("ε 0.60");
  }
  await expect(readingRow(page, "Box 1")).not.toContainText("ε");
  await clickPixel(page, at(5, 60));
  await expect(selectedNames(page)).toHaveCount(0);
});

test("regions are copied to another source with their differences, and scaled to it", async ({ workstation }) => {
  const page = await startWithThree(workstation);
  await button(page, "Add a difference").click();
  const list = page.getByRole("navigation", { name: "Sources" });
  await list
    .getByRole("button", { name: /^Boson 320/ })
    .first()
    .hover();
  await list
    .getByRole("button", { name: /^Open beside: Boson 320/ })
    .first()
    .click();
  await expect(imageOf(page).nth(1)).toHaveAttribute("width", "320");
  const titles = page.locator(".viewer-title .grow");
  await titles.first().click();
  await press(page, "ControlOrMeta+a");
  await button(page, "Copy to another source").click();
  await page.getByRole("menuitem", { name: /Boson/ }).click();
  await expect(page.getByText("Scaled from 160 × 120 to 320 × 256 pixels")).toBeVisible();
  await chooseRow(page, "Box 1");
  await press(page, "ControlOrMeta+c");

  await titles.last().click();
  await expectPlace(page, "Box 1", 60, 64, 40, 43);
  await expect(page.getByRole("group", { name: "Box 1 mean − Box 2 mean" }).locator("data")).toBeVisible();
  await press(page, "ControlOrMeta+v");
  await expect(rowNames(page)).toHaveText(["Spot 1", "Box 1", "Box 2", "Box 3"]);
});

test("labels give the chosen statistic or go away, and a new region is named by keyboard", async ({ workstation }) => {
  const page = await startWithThree(workstation);
  await press(page, "Enter");
  await page.waitForTimeout(PAUSE_MS);
  await page.keyboard.type("Regulator", { delay: 60 });
  await press(page, "Enter", "ArrowRight");
  await expectPlace(page, "Regulator", 101, 60, 30, 20);

  await fromReadingsMenu(page, "Maximum");
  await expect(regionLabel(page, "Regulator")).toContainText(/max \d/);
  const onLabel = Number((await regionLabel(page, "Regulator").innerText()).match(/[\d.]+/)![0]);
  expect(Math.abs(onLabel - (await readingOf(page, "Regulator", "max")))).toBeLessThan(1.5);
  await expect
    .poll(async () => (await traces(page)).map(({ name }) => name))
    .toEqual(["Spot 1", "Box 1 max", "Regulator max"]);
  await fromReadingsMenu(page, "No labels");
  await expect(page.locator(".region-label")).toHaveCount(0);
  await expect(page.locator(".region-outline")).toHaveCount(3);
  await press(page, "Shift+V");
  await expect(regionLabel(page, "Regulator")).toContainText("max");

  await typeInto(page, "x", 155);
  await expect(page.getByText("It reaches past the image's edge")).toBeVisible();
});

test("the table is sorted, copied and saved, and leaves the name field in sight", async ({ workstation }) => {
  const shapes = Array.from({ length: 13 }, (_, index) => ({
    kind: "box",
    ...at(8 + (index % 5) * 30, 14 + Math.floor(index / 5) * 36),
    width: 18,
    height: 14,
  }));
  const differences = [{ id: "rise", name: "=Rise", of: "frame.max", minus: "region.r0.mean" }];
  const page = await startWithWritten(workstation, shapes, { differences, parameters: { emissivity: 0.9 } });
  await page.setViewportSize({ width: 1280, height: 720 });
  const colours = await page.locator(".region-outline").evaluateAll((all) => all.map((g) => g.getAttribute("color")));
  expect(new Set(colours).size).toBe(10);
  await press(page, "Shift+N");
  await expect(readingRow(page, "Part 13")).toBeInViewport();
  await expect(fieldOf(page, "Name")).toBeInViewport({ ratio: 1 });

  await button(page, "In °C").click();
  await button(page, "In °C").click();
  await expect(rowNames(page).first()).toHaveText("Part 13");
  await button(page, "Max").click();
  const falls = (values: number[]) => values.every((value, index) => index === 0 || value <= values[index - 1]!);
  const shown = () =>
    page
      .locator("tr[data-region] td:first-of-type data")
      .evaluateAll((all: HTMLDataElement[]) => all.map(({ value }) => Number(value)));
  // Rows hold still under the pointer, while noise goes on changing their values.
  await page.mouse.move(0, 0);
  await expect.poll(() => shown().then((values) => [values.length, falls(values)])).toEqual([13, true]);

  const [headings, ...rows] = csvRows(await workstation.saved(() => fromReadingsMenu(page, "Save the readings")));
  const column = (heading: string) => rows.map((row) => row[headings!.indexOf(heading)]!);
  expect(falls(column("Max (°C)").slice(0, 14).map(Number))).toBe(true);
  const mean = Number(column("Mean (°C)")[column("Name").indexOf("Part 1")]);
  expect(Number(column("Difference (K)")[14])).toBeCloseTo(Number(column("Max (°C)")[0]) - mean, 2);
  expect(["Name", "Emissivity", "Source"].map((heading) => column(heading)[0])).toEqual([
    "Image",
    "0.900",
    "Lepton 3.5 (simulated)",
  ]);

  await fromReadingsMenu(page, "Copy the readings");
  await expect(page.getByText("Copied the readings")).toBeVisible();
  await page.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
  await press(page, "ControlOrMeta+v");
  const pasted = (await page.locator("textarea").inputValue())
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  expect([pasted[0], pasted.length, pasted[15]![0]]).toEqual([headings, 16, "'=Rise"]);
});

test("labels, badges and markers keep off each other", async ({ workstation }) => {
  const corner = [at(4, 4), at(20, 12), at(24, 14)].map((place) => ({ kind: "spot", ...place }));
  const boxes = [at(2, 16), at(100, 2), at(130, 6)].map((place) => ({ kind: "box", ...place, width: 26, height: 20 }));
  const page = await startWithWritten(workstation, [...corner, ...boxes], { filters: { average: "moving" } });
  await expect(page.locator(".stage-badges")).toContainText("Filtered");
  const covering = (things: Locator) =>
    things.evaluateAll((all) => {
      const boxes = all.map((each) => each.getBoundingClientRect());
      const meet = (a: DOMRect, b: DOMRect) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const pairs = boxes.flatMap((box, index) => boxes.slice(0, index).filter((other) => meet(box, other)));
      return { things: all.length, covered: pairs.length };
    });
  for (let look = 0; look < 8; look++) {
    await page.waitForTimeout(PAUSE_MS);
    const { things, covered } = await covering(page.locator(".region-label, .stage-badges, .region-marker"));
    expect({ things, covered }).toEqual({ things: 11, covered: 0 });
  }
  await expect(page.locator(".stage-badges")).not.toHaveAttribute("data-corner", "top-left");
});
