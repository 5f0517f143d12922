import { expect, type Locator, type Page } from "@playwright/test";
import { imageOf, pixelOnPage } from "./window";

type Pixel = { x: number; y: number };

/** Resolves once the first frame is drawn, and pixels have their places on the page. */
export async function imageShown(page: Page) {
  await expect(imageOf(page)).toHaveAttribute("width", /\d+/, { timeout: 60_000 });
}

export const chooseTool = (page: Page, kind: string) =>
  page.getByRole("button", { name: new RegExp(`^Draw an? ${kind}$`) }).click();

export const showPanel = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();

export async function clickPixel(page: Page, pixel: Pixel) {
  const { x, y } = await pixelOnPage(page, pixel);
  await page.mouse.click(x, y);
}

export async function dragPixels(page: Page, from: Pixel, to: Pixel) {
  const [start, end] = [await pixelOnPage(page, from), await pixelOnPage(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await page.mouse.up();
}

export async function placeSpot(page: Page, pixel: Pixel) {
  await chooseTool(page, "spot");
  await clickPixel(page, pixel);
}

export async function drawBetween(page: Page, kind: "line" | "box" | "ellipse", from: Pixel, to: Pixel) {
  await chooseTool(page, kind);
  await dragPixels(page, from, to);
}

export const fieldOf = (within: Page | Locator, name: string) => within.getByRole("textbox", { name, exact: true });

export async function typeInto(within: Page | Locator, name: string, value: string | number) {
  await fieldOf(within, name).fill(String(value));
  await fieldOf(within, name).press("Enter");
}

export const readingRow = (page: Page, name: string) =>
  page
    .getByRole("table", { name: "Readings" })
    .getByRole("row")
    .filter({ has: page.getByText(name, { exact: true }) });

export const readingCell = (page: Page, name: string, statistic: "max" | "mean" | "min" = "mean") =>
  readingRow(page, name).getByRole("cell").nth(["max", "mean", "min"].indexOf(statistic));

/** As the Measure panel shows it. */
export async function readingOf(page: Page, name: string, statistic?: "max" | "mean" | "min") {
  return Number((await readingCell(page, name, statistic).locator("data").innerText()).replace("−", "-"));
}

export async function expectReading(page: Page, name: string, value: number, within: number) {
  await expect.poll(async () => Math.abs((await readingOf(page, name)) - value)).toBeLessThanOrEqual(within);
}

export const regionLabel = (page: Page, name: string) => page.locator(".region-label").filter({ hasText: name });
