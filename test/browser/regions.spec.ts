import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import {
  chooseTool,
  clickPixel,
  dragPixels,
  drawBetween,
  expectReading,
  fieldOf,
  imageShown,
  placeSpot,
  readingCell,
  readingRow,
  regionLabel,
  showPanel,
  typeInto,
} from "./support/regions";
import { expectAccessible, pixelOnPage } from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

/** 60 by 40 pixels of 20 + x + y / 100 °C, so that a reading tells its pixel. */
async function startOnRamp(workstation: Workstation) {
  const row = (y: number) => Array.from({ length: 60 }, (_, x) => (20 + x + y / 100).toFixed(2)).join(",");
  const source = join(workstation.dataFolder, "ramp.csv");
  writeFileSync(source, Array.from({ length: 40 }, (_, y) => row(y)).join("\n"));
  const page = await workstation.start({ source });
  await imageShown(page);
  return page;
}

const at = (x: number, y: number) => ({ x, y });
const details = (page: Page) => page.getByRole("group", { name: "Selected region" });
const fact = (page: Page, name: string) => details(page).locator(`dt:text-is("${name}") + dd`);

async function expectCoordinates(page: Page, ...numbers: number[]) {
  const values = () =>
    details(page)
      .locator(".coordinate input")
      .evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => Number(value)));
  await expect.poll(values).toEqual(numbers);
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function dragHandle(page: Page, name: string, pixels: { x: number; y: number }) {
  const [origin, moved] = [await pixelOnPage(page, at(0, 0)), await pixelOnPage(page, pixels)];
  const { x, y, width, height } = (await page.getByRole("button", { name }).boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + moved.x - origin.x, y + height / 2 + moved.y - origin.y, { steps: 3 });
  await page.mouse.up();
}

test("every shape is drawn and edited with the mouse", async ({ workstation }) => {
  const page = await startOnRamp(workstation);
  await expect(regionLabel(page, "Max")).toContainText("79.39 °C");
  await expect(regionLabel(page, "Min")).toContainText("20.00 °C");

  await test.step("spot", async () => {
    await placeSpot(page, at(50, 5));
    await expect(regionLabel(page, "Spot 1")).toContainText("70.05 °C");
    await dragPixels(page, at(50, 5), at(52, 7));
    await expect(regionLabel(page, "Spot 1")).toContainText("72.07 °C");
    await details(page).getByRole("radio", { name: "3×3" }).click();
    await expect(fact(page, "Pixels")).toHaveText("9");
  });

  await test.step("box", async () => {
    await drawBetween(page, "box", at(14, 13), at(5, 4));
    await expectCoordinates(page, 5, 4, 10, 10);
    await expect(fact(page, "Max")).toHaveText("34.13 °C at 14, 13");
    await expect(fact(page, "Min")).toHaveText("25.04 °C at 5, 4");
    // Of ten whole numbers in a row: √(99 / 12).
    await expect(fact(page, "Standard deviation")).toHaveText("2.87 °C");
    await expectReading(page, "Box 1", 29.585, 0.006);
    await dragPixels(page, at(9, 9), at(11, 10));
    await dragHandle(page, "Bottom right corner of Box 1", at(3, -2));
    await expectCoordinates(page, 7, 5, 13, 8);
    await press(page, "ControlOrMeta+z");
    await expectCoordinates(page, 7, 5, 10, 10);
    await press(page, "ControlOrMeta+z");
    await expectCoordinates(page, 5, 4, 10, 10);
    await press(page, "ControlOrMeta+Shift+z");
    await expectCoordinates(page, 7, 5, 10, 10);
  });

  await test.step("ellipse and line", async () => {
    await drawBetween(page, "ellipse", at(25, 5), at(35, 15));
    await expect(fact(page, "Pixels")).toHaveText("97");
    await drawBetween(page, "line", at(5, 20), at(25, 20));
    await dragHandle(page, "Point 2 of Line 1", at(4, 1));
    await expectCoordinates(page, 5, 20, 29, 21);
    await expect(readingCell(page, "Line 1", "max")).toContainText("49.21");
  });

  await test.step("polyline", async () => {
    await chooseTool(page, "polyline");
    for (const pixel of [at(5, 35), at(10, 27), at(12, 25)]) await clickPixel(page, pixel);
    await press(page, "Backspace");
    const end = await pixelOnPage(page, at(20, 35));
    await page.mouse.dblclick(end.x, end.y);
    await expectCoordinates(page, 5, 35, 10, 27, 20, 35);
  });

  await test.step("polygon", async () => {
    await chooseTool(page, "polygon");
    for (const pixel of [at(40, 24), at(52, 24), at(40, 32), at(40, 24)]) await clickPixel(page, pixel);
    await expect(fact(page, "Pixels")).toHaveText("61");
    await dragPixels(page, at(46, 28), at(52, 32));
    await expectCoordinates(page, 40, 24, 52, 24, 52, 32, 40, 32);
    await expect(fact(page, "Pixels")).toHaveText("117");
    await page.getByRole("button", { name: "Point 1 of Polygon 1" }).dblclick();
    await expectCoordinates(page, 52, 24, 52, 32, 40, 32);
  });

  await page.getByRole("button", { name: "Add a difference" }).click();
  await expectAccessible(page);
  await clickPixel(page, at(30, 38));
  await expect(details(page)).toBeHidden();
  await clickPixel(page, at(30, 10));
  await expect(fieldOf(page, "Name")).toHaveValue("Ellipse 1");
});

test("every shape is placed and edited with the keyboard", async ({ workstation }) => {
  const page = await startOnRamp(workstation);
  const numbers = async (...names: string[]) =>
    Promise.all(names.map(async (name) => Number(await fieldOf(page, name).inputValue())));

  await press(page, "p", "Enter");
  await typeInto(page, "x", 30);
  await typeInto(page, "y", 20);
  await readingRow(page, "Spot 1").getByRole("button").focus();
  await press(page, "ArrowRight", "Shift+ArrowUp");
  await expect(regionLabel(page, "Spot 1")).toContainText("51.10 °C");
  await press(page, "Shift+ArrowUp", "Shift+ArrowUp");
  await expectCoordinates(page, 31, 0);

  await press(page, "b", "Enter");
  const [x, y, width, height] = (await numbers("x", "y", "width", "height")) as [number, number, number, number];
  await press(page, "ArrowDown", "Tab", "ArrowLeft");
  await expectCoordinates(page, x - 1, y + 1, width + 1, height);

  await press(page, "g", "Enter", "Tab", "Enter");
  await expect(details(page).getByRole("listitem")).toHaveCount(4);
  const [second] = await numbers("x of point 2");
  await press(page, "Tab", "Shift+ArrowLeft");
  await expect(fieldOf(page, "x of point 2")).toHaveValue(String(second! - 10));
  await press(page, "Delete");
  await expect(details(page).getByRole("listitem")).toHaveCount(3);

  await press(page, "e", "Enter", "l", "Enter", "Shift+L", "Enter", "ControlOrMeta+d");
  const names = page.getByRole("table", { name: "Readings" }).locator("tbody").getByRole("button");
  await expect(names).toHaveText(["Spot 1", "Box 1", "Polygon 1", "Ellipse 1", "Line 1", "Polyline 1", "Polyline 2"]);

  await test.step("the labels of that heap do not cover each other", async () => {
    const boxes = await page
      .locator(".region-label")
      .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON() as DOMRect));
    const covering = boxes.filter((a, index) =>
      boxes.slice(0, index).some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
    );
    expect([boxes.length, covering]).toEqual([9, []]);
  });

  await press(page, "Delete", "n", "k", "ArrowDown", "Delete", "h");
  await expect(names).toHaveCount(6);
  await expectCoordinates(page, 31, 0);
  await expect(regionLabel(page, "Spot 1")).toBeHidden();
  await expectReading(page, "Spot 1", 51, 0.005);

  await press(page, "x", "b", "Escape", "Enter");
  await expect(regionLabel(page, "Max")).toBeHidden();
  await expect(page.getByRole("button", { name: "Select", exact: true })).toHaveAttribute("aria-pressed", "true");
  await expect(names).toHaveCount(6);
});

test("regions keep their pixels through zoom, rotation and mirroring", async ({ workstation }) => {
  const page = await startOnRamp(workstation);
  await placeSpot(page, at(28, 17));
  for (const key of ["t", "m", "+"]) {
    await press(page, key);
    await expect(async () => {
      const { x, y } = await pixelOnPage(page, at(28, 17));
      const drawn = (await page.locator(".region-outline").boundingBox())!;
      expect(Math.hypot(drawn.x + drawn.width / 2 - x, drawn.y + drawn.height / 2 - y)).toBeLessThan(1);
    }).toPass();
    await expect(regionLabel(page, "Spot 1")).toContainText("48.17 °C");
  }
  // Turned and then mirrored, the screen's right is the sensor's down.
  await press(page, "ArrowRight");
  await expectCoordinates(page, 28, 18);
  await drawBetween(page, "box", at(32, 22), at(38, 28));
  await dragPixels(page, at(35, 25), at(36, 27));
  await expectCoordinates(page, 33, 24, 7, 7);
});

test("the Measure panel names, sizes, locks and subtracts regions, and they outlast a restart", async ({
  workstation,
}) => {
  let page = await startOnRamp(workstation);
  await placeSpot(page, at(50, 10));
  await drawBetween(page, "box", at(10, 10), at(19, 20));
  await typeInto(page, "Name", "<b>U1</b>");
  await page.getByRole("button", { name: "Colour", exact: true }).click();
  await page.getByRole("menuitemradio", { name: "Amber" }).click();
  await expect(regionLabel(page, "<b>U1</b>")).toHaveCSS("border-left-color", "rgb(245, 158, 11)");

  await typeInto(page, "width", 0);
  await expect(page.getByRole("alert")).toHaveText("Enter a whole number from 1 to 60.");
  await typeInto(page, "width", 2);
  await expect(details(page)).toContainText("Too small to measure");
  await typeInto(page, "width", 5);
  await expect(details(page)).not.toContainText("Too small to measure");

  await details(page).getByRole("button", { name: "Give distance and field of view" }).click();
  await typeInto(page, "Distance", 0.3);
  await typeInto(page, "Air transmission", 1);
  await typeInto(page, "Horizontal field of view", 90);
  await showPanel(page, "Measure");
  // 600 mm across 60 pixels.
  await expect(fact(page, "Area")).toHaveText("5500 mm²");

  await page.getByRole("button", { name: "Add a difference" }).click();
  const difference = page.locator(".difference data");
  await expect(difference).toHaveText("37.95");
  await page.getByRole("combobox", { name: "Less" }).click();
  await page.getByRole("option", { name: "<b>U1</b> min" }).click();
  await page.getByRole("radio", { name: "°F" }).click();
  await expect(difference).toHaveText("72.00");

  await page.getByRole("button", { name: "Lock the region" }).click();
  await dragPixels(page, at(12, 15), at(22, 25));
  await regionLabel(page, "<b>U1</b>").dragTo(regionLabel(page, "Spot 1"));
  await expectCoordinates(page, 10, 10, 5, 11);
  await expect(page.getByRole("button", { name: "Delete the region" })).toBeDisabled();

  await regionLabel(page, "Spot 1").click();
  await page.getByRole("button", { name: "Delete the region" }).click();
  await expect(difference).toBeHidden();
  await press(page, "ControlOrMeta+z");
  await expect(difference).toHaveText("72.00");

  page = await workstation.restart();
  await expect(page.locator(".difference data")).toHaveText("72.00");
  await expect(readingRow(page, "<b>U1</b>").getByRole("img", { name: "locked" })).toBeVisible();
});
