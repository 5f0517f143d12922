import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import Papa from "papaparse";
import type { Workstation } from "./workstation";

interface Trace {
  name: string;
  x: number[];
  y: number[];
}

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export const plotOf = (page: Page) => page.locator(".plot");

/** What Plotly has drawn. None before its first drawing. */
export const traces = (page: Page) =>
  page.evaluate(() =>
    ((document.querySelector(".plot-canvas") as unknown as { data?: Trace[] })?.data ?? []).map(({ name, x, y }) => ({
      name,
      x,
      y,
    })),
  );

export const highest = async (page: Page) => Math.max(...((await traces(page))[0]?.y.filter(Number.isFinite) ?? []));

/** The place on the page at this part of the x axis. */
export async function alongPlot(page: Page, fraction: number): Promise<[number, number]> {
  const { x, y, width, height } = (await page.locator(".plot .nsewdrag").boundingBox())!;
  return [x + fraction * width, y + height / 2];
}

export const csvRows = (path: string) =>
  Papa.parse<string[]>(readFileSync(path, "utf8").trimEnd(), { delimiter: "," }).data;

export async function exported(workstation: Workstation, page: Page, what: string, item: "CSV" | "PNG") {
  await button(page, `Export the ${what}`).click();
  return workstation.saved(() => page.getByRole("menuitem", { name: item }).click());
}
