import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

export const imageOf = (within: Page | Locator) => within.getByRole("img", { name: "Thermal image" });

/** Where the middle of a sensor pixel is on the page, however the image is zoomed or turned. */
export function pixelOnPage(within: Page | Locator, pixel: { x: number; y: number }) {
  return imageOf(within).evaluate((canvas, { x, y }) => {
    const { left, top } = canvas.parentElement!.getBoundingClientRect();
    const point = new DOMMatrix(getComputedStyle(canvas).transform).transformPoint({ x: x + 0.5, y: y + 0.5 });
    return { x: left + point.x, y: top + point.y };
  }, pixel);
}

export async function pointAt(page: Page, pixel: { x: number; y: number }) {
  const { x, y } = await pixelOnPage(page, pixel);
  await page.mouse.move(x, y);
}

/** As R, G, B. */
export function colourAt(within: Page | Locator, pixel: { x: number; y: number }) {
  return imageOf(within).evaluate((canvas: HTMLCanvasElement, { x, y }) => {
    const copy = new OffscreenCanvas(1, 1).getContext("2d")!;
    copy.drawImage(canvas, -x, -y);
    return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, pixel);
}

/** The last number in an element's text. */
export async function numberIn(locator: Locator, timeout?: number): Promise<number> {
  const numbers = (await locator.innerText({ timeout })).replaceAll("−", "-").match(/-?\d+(\.\d+)?/g);
  return Number(numbers?.at(-1));
}

export async function chooseFromMenu(page: Page, item: string | RegExp) {
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  await expect(page.getByRole("menu")).toBeVisible();
  const wanted = page.getByRole("menuitem", { name: item }).and(page.locator(":not([aria-haspopup])"));
  for (const submenu of await page.locator('[role="menuitem"][aria-haspopup]').all()) {
    if (await wanted.isVisible()) break;
    await submenu.press("ArrowRight");
    await expect(submenu).toHaveAttribute("aria-expanded", "true");
  }
  await wanted.click();
}

/** What is on the screen now, open dialogs included, in both themes. */
export async function expectAccessible(page: Page) {
  const setTheme = (theme: string) =>
    page.locator("html").evaluate((html, to) => html.setAttribute("data-theme", to), theme);
  const before = (await page.locator("html").getAttribute("data-theme"))!;
  for (const theme of ["dark", "light"]) {
    await setTheme(theme);
    // Legacy mode opens no second page, which Electron cannot.
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${theme}: ${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(" | ")}`);
    expect(serious).toEqual([]);
  }
  await setTheme(before);
}

export async function chooseOption(page: Page, field: string, option: string | RegExp) {
  await page.getByRole("combobox", { name: field }).click();
  await page.getByRole("option", { name: option }).click();
}

/** Points at a pixel until the status bar gives a reading for it that passes. */
export async function expectUnderCursor(page: Page, pixel: { x: number; y: number }, value: number, within: number) {
  const reading = page.getByTestId("cursor-reading");
  await expect(async () => {
    await pointAt(page, pixel);
    await expect(reading).toContainText(`x ${pixel.x} y ${pixel.y}`, { timeout: 2000 });
    const read = await numberIn(reading, 2000);
    expect(Math.abs(read - value), `${read} against ${value}`).toBeLessThanOrEqual(within);
  }).toPass({ timeout: 60_000 });
}
