import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import {
  chooseOption,
  colourAt,
  expectAccessible,
  expectUnderCursor,
  imageOf,
  numberIn,
  pixelOnPage,
  pointAt,
} from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

const [WIDTH, HEIGHT] = [50, 20];
const HOT_PIXEL = { x: 10, y: 10 };

/** Column x of frame f is at 20 + x + 2 f °C, and one pixel is 16 K hotter. */
async function openRamp(workstation: Workstation) {
  const counts = Uint16Array.from({ length: 6 * WIDTH * HEIGHT }, (_, at) => {
    const [frame, index] = [Math.floor(at / (WIDTH * HEIGHT)), at % (WIDTH * HEIGHT)];
    return 29_315 + 100 * ((index % WIDTH) + 2 * frame + (index === HOT_PIXEL.y * WIDTH + HOT_PIXEL.x ? 16 : 0));
  });
  const source = join(workstation.dataFolder, "ramp.raw");
  writeFileSync(source, counts);
  const page = await workstation.start({ source, args: ["--as", `raw16,size=${WIDTH}x${HEIGHT}`, "--scale", "0.01"] });
  await page.getByRole("tab", { name: "Image" }).click();
  await expect(page.getByRole("img", { name: "Colour bar" })).toBeVisible();
  return page;
}

const expectColour = (page: Page, x: number, colour: number[]) =>
  expect.poll(() => colourAt(page, { x, y: 0 })).toEqual(colour);

async function type(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
}

async function dragBy(page: Page, locator: Locator, across: number, down: number) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 4 });
  await page.mouse.up();
}

async function fromPaletteMenu(page: Page, item: string) {
  await page.getByRole("button", { name: /^Palette:/ }).click();
  await page.getByRole("menu").getByText(item, { exact: true }).click();
}

test("isotherms are typed, dragged and nudged, show their share, and come back", async ({ workstation }) => {
  let page = await openRamp(workstation);
  await page.getByRole("button", { name: "Add an isotherm: Interval" }).click();
  const first = page.getByRole("group", { name: "Isotherm 1" });
  await type(first.getByLabel("Lower limit"), "30");
  await type(first.getByLabel("Upper limit"), "40");
  await first.getByLabel("Colour at the lower end").fill("#f0f000");
  await first.getByLabel("Colour at the upper end").fill("#f00028");
  await expectColour(page, 15, [240, 120, 20]);
  await expect(page.getByText("30.00 to 40.00 °C: 19.9 %")).toBeVisible();
  await chooseOption(page, "Colouring", "Single colour");
  await expect(first.getByLabel("Colour", { exact: true })).toBeVisible();

  const pixelsPerKelvin = (await page.getByRole("img", { name: "Colour bar" }).boundingBox())!.height / 49;
  const [lower, upper] = ["lower", "upper"].map((end) =>
    page.getByRole("slider", { name: `Isotherm 1, ${end} limit` }),
  ) as [Locator, Locator];
  const limitOf = async (grip: Locator) => Number(await grip.getAttribute("aria-valuenow"));
  await dragBy(page, upper, 0, -9.5 * pixelsPerKelvin);
  expect(await limitOf(upper)).toBeCloseTo(49.5, 0.3);
  await expect(first).toContainText("40.0 %");
  await dragBy(page, page.locator(".isotherm-span"), 0, -5 * pixelsPerKelvin);
  expect([await limitOf(lower), await limitOf(upper)]).toEqual([expect.closeTo(35, 0.3), expect.closeTo(54.5, 0.1)]);

  await page.getByRole("button", { name: "Add an isotherm: Above" }).press("Enter");
  await type(page.getByRole("group", { name: "Isotherm 2" }).getByLabel("Lower limit"), "60");
  const above = page.getByRole("slider", { name: "Isotherm 2, lower limit" });
  await above.press("PageUp");
  await above.press("ArrowDown");
  await expect(above).toHaveAttribute("aria-valuetext", "64.50 °C");
  await expectUnderCursor(page, { x: 15, y: 0 }, 35, 0.001);
  const addBelow = page.getByRole("button", { name: "Add an isotherm: Below" });
  for (let more = 0; more < 3; more++) await addBelow.click();
  await expect(addBelow).toBeDisabled();
  await expectAccessible(page);
  await page.getByRole("slider", { name: "Isotherm 5, upper limit" }).press("Delete");
  await first.getByRole("button", { name: "Hide" }).click();
  await expect(upper).toBeHidden();

  page = await workstation.restart();
  await expect(page.getByText("≥ 64.50 °C: 10.0 %")).toBeVisible();
  await expect(page.getByRole("slider", { name: /^Isotherm/ })).toHaveCount(3);
});

test("contrast and geometry change the picture and its bar alike, and no reading", async ({ workstation }) => {
  const page = await openRamp(workstation);
  await fromPaletteMenu(page, "White hot");
  await type(page.getByLabel("Top", { exact: true }), "120");
  await expectColour(page, 30, [76, 76, 76]);
  await page.getByRole("switch", { name: "Invert palette" }).click();
  await expectColour(page, 30, [179, 179, 179]);
  await page.keyboard.press("Shift+C");

  await page.getByRole("button", { name: "Contrast details" }).click();
  const gamma = page.getByRole("textbox", { name: "Gamma" });
  await type(gamma, "2");
  await expectColour(page, 30, [140, 140, 140]);
  await expect(page.getByRole("combobox", { name: "Preset" })).toHaveText("Custom");
  await dragBy(page, page.getByRole("slider", { name: "Gamma" }), -100, 0);
  await expect(gamma).toHaveValue("0.25");
  await page.getByRole("slider", { name: "Gamma" }).press("ArrowRight");
  await expect(gamma).toHaveValue("0.3");

  await chooseOption(page, "Preset", "Balanced");
  await type(page.getByRole("textbox", { name: "Maximum gain" }), "32");
  await type(page.getByRole("textbox", { name: "Linear share" }), "0");
  await page.getByRole("switch", { name: "Weight by detail" }).press("Space");
  // All pixels lie in the lower half of the range, and now get all of the palette.
  await expect.poll(async () => (await colourAt(page, { x: 49, y: 0 }))[0]).toBeGreaterThan(245);
  const barGreyAt = (share: number) =>
    page
      .getByRole("img", { name: "Colour bar" })
      .evaluate(
        (bar: HTMLCanvasElement, up) =>
          bar.getContext("2d")!.getImageData(0, Math.floor(bar.height * (1 - up)), 1, 1).data[0]!,
        share,
      );
  // A column is 5 steps of the palette, and a row of the bar may fall on either side of it.
  expect(Math.abs((await barGreyAt(0.3)) - (await colourAt(page, { x: 30, y: 0 }))[0]!)).toBeLessThanOrEqual(6);
  expect(await barGreyAt(0.3)).toBeGreaterThan(140);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Rotate clockwise" }).click();
  await page.keyboard.press("m");
  const [origin, right, down] = await Promise.all(
    [
      [0, 0],
      [9, 0],
      [0, 9],
    ].map(([x, y]) => pixelOnPage(page, { x: x!, y: y! })),
  );
  expect([right!.y > origin!.y, down!.x > origin!.x]).toEqual([true, true]);
  await page.getByRole("radio", { name: "Smooth" }).click();
  await expect(imageOf(page)).toHaveCSS("image-rendering", "auto");
  await expectUnderCursor(page, HOT_PIXEL, 46, 0.001);
});

test("a large frame, which the worker counts and WebAssembly paints, has the right colours", async ({
  workstation,
}) => {
  const source = join(workstation.dataFolder, "large.raw");
  writeFileSync(
    source,
    Uint16Array.from({ length: 301 * 200 }, (_, at) => 29_315 + 10 * (at % 301)),
  );
  const page = await workstation.start({ source, args: ["--as", "raw16,size=301x200", "--scale", "0.01"] });
  await expect(imageOf(page)).toBeVisible();
  await fromPaletteMenu(page, "White hot");
  await expectColour(page, 100, [85, 85, 85]);
  expect(await colourAt(page, { x: 300, y: 199 })).toEqual([255, 255, 255]);
});

test("a palette is imported, edited by mouse and keyboard, exported, kept and deleted", async ({ workstation }) => {
  let page = await openRamp(workstation);
  const path = join(workstation.dataFolder, "Ember.csv");
  writeFileSync(path, "0,0,0\n255,zero,0\n");
  await workstation.chooseFile(path, () => fromPaletteMenu(page, "Import a palette…"));
  await expect(page.getByText(/Ember.*Line 2 has "zero"/).first()).toBeVisible();
  writeFileSync(path, "0,0,0\n255,0,0\n");
  await workstation.chooseFile(path, () => fromPaletteMenu(page, "Import a palette…"));

  const dialog = page.getByRole("dialog", { name: "New palette" });
  const stop = (number: number) => dialog.getByRole("slider", { name: `Stop ${number}` });
  await dialog.getByLabel("Name").fill("<b>Glow</b>");
  const strip = dialog.locator(".stop-strip");
  await strip.click();
  await dragBy(page, stop(2), (await strip.boundingBox())!.width / 4, 0);
  expect(Number(await stop(2).getAttribute("aria-valuenow"))).toBeCloseTo(75, 0);
  await type(dialog.getByLabel("Colour of stop 2"), "green");
  await expect(page.getByRole("alert").filter({ hasText: "Type one such as #ff8000" })).toBeVisible();
  await type(dialog.getByLabel("Colour of stop 2"), "00FF00");
  await type(dialog.getByLabel("Position"), "95");
  await dialog.getByRole("button", { name: "Add a stop" }).press("Enter");
  await stop(3).press("Delete");
  // Red passes green, and keeps the focus.
  await stop(3).press("PageDown");
  await page.keyboard.press("PageDown");
  await expect(stop(2)).toBeFocused();
  await expectAccessible(page);
  const saved = await workstation.saved(() => dialog.getByRole("button", { name: "Export…" }).click());
  expect(JSON.parse(readFileSync(saved, "utf8"))).toMatchObject({
    stops: ["#000000", "#ff0000", "#00ff00"],
    positions: [0, 0.8, 0.95],
  });
  await dialog.getByRole("button", { name: "Save and use" }).click();
  await expectColour(page, 49, [0, 255, 0]);

  page = await workstation.restart();
  await expectColour(page, 49, [0, 255, 0]);
  await page.getByRole("button", { name: "Palette: <b>Glow</b>" }).press("Enter");
  await expect(page.getByRole("menuitemradio", { name: "<b>Glow</b>" })).toBeChecked();
  await expectAccessible(page);
  await page.getByRole("menuitem", { name: "Edit this palette…" }).press("Enter");
  await page.getByRole("button", { name: "Delete…" }).click();
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(page.getByRole("button", { name: "Palette: Iron" })).toBeVisible();
});

test("filters change readings and say so, and a difference is in kelvin about zero", async ({ workstation }) => {
  const page = await openRamp(workstation);
  const step = async (key: string, frames: number) => {
    for (let done = 0; done < frames; done++) await page.keyboard.press(key);
  };
  await chooseOption(page, "Smoothing", "Binomial 3×3");
  await expectUnderCursor(page, HOT_PIXEL, 34, 0.001);
  await expect(page.getByText("Filtered: Binomial 3×3")).toBeVisible();
  await page.getByRole("combobox", { name: "Smoothing" }).press("Enter");
  await page.getByRole("option", { name: "Median 3×3" }).press("Enter");
  await expectUnderCursor(page, HOT_PIXEL, 30, 0.001);

  await chooseOption(page, "Average", "Moving");
  await type(page.getByLabel("Over", { exact: true }), "2");
  await page.getByRole("switch", { name: "Column noise" }).click();
  await page.getByRole("switch", { name: "Row noise" }).press("Space");
  await step(".", 2);
  await expectUnderCursor(page, HOT_PIXEL, 33, 0.001);
  await page.getByRole("radio", { name: "Min" }).click();
  await step(".", 1);
  await expect(
    page.getByText("Average of 2 frames · Column noise reduced · Row noise reduced · Median 3×3 · Lowest of 2 frames"),
  ).toBeVisible();
  await expectUnderCursor(page, HOT_PIXEL, 33, 0.001);
  await page.getByRole("button", { name: "Restart the hold" }).click();
  await expectUnderCursor(page, HOT_PIXEL, 35, 0.001);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Switch all filters off" }).click();
  await expectUnderCursor(page, HOT_PIXEL, 52, 0.001);
  await expect(page.getByText(/^Filtered:/)).toBeHidden();

  await page.keyboard.press("d");
  await expect(page.getByText("Difference from frame 3")).toBeVisible();
  await step(",", 2);
  await expectUnderCursor(page, HOT_PIXEL, -4, 0.001);
  await expect(page.getByTestId("cursor-reading")).toContainText("−4.000 K");
  await expect(page.getByRole("button", { name: "Palette: Blue–red" })).toBeVisible();
  await type(page.getByLabel("Top", { exact: true }), "10");
  await expect.poll(() => numberIn(page.getByRole("slider", { name: "Bottom of the colour range" }))).toBe(-10);
  await page.getByRole("button", { name: "Take this frame as the reference" }).click();
  await expectUnderCursor(page, HOT_PIXEL, 0, 0.001);
  await page.getByRole("switch", { name: "Subtract frame" }).click();
  await expect(page.getByRole("button", { name: "Palette: Iron" })).toBeVisible();
  await expectUnderCursor(page, HOT_PIXEL, 48, 0.001);
});

test("a pixel without a value is marked, and the cursor reads none", async ({ workstation }) => {
  const source = join(workstation.dataFolder, "holes.csv");
  writeFileSync(source, "Unit: °C\n20.5,21.5,22.5\n23.5,NaN,25.5\n26.5,27.5,28.5\n");
  const page = await workstation.start({ source });
  await expect(page.getByText("1 px without a value")).toBeVisible();
  await expectUnderCursor(page, { x: 0, y: 1 }, 23.5, 0.001);
  await pointAt(page, { x: 1, y: 1 });
  await expect(page.getByTestId("cursor-reading")).toContainText("No value");
  expect(await colourAt(page, { x: 1, y: 1 })).toEqual([72, 84, 104]);
});
