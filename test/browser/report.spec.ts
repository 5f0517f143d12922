import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { lacks } from "../support/outside-tools";
import { hill, plate, recordingOf } from "../watch/support/scenes";
import { button } from "./support/plots";
import { drawBetween, fieldOf, imageShown, placeSpot, readingCell, regionLabel, typeInto } from "./support/regions";
import { chooseFromMenu, expectAccessible } from "./support/window";
import { expect, test } from "./support/workstation";

/** Opens the saved file as its reader would, and fails on anything that it tries to fetch or run. */
async function opened(paper: Page, path: string) {
  const happened: string[] = [];
  paper.on("request", (request) => /^(data|file):/.test(request.url()) || happened.push(request.url()));
  paper.on("console", (message) => happened.push(message.text()));
  paper.on("dialog", (dialog) => happened.push(dialog.message()) && dialog.dismiss());
  await paper.goto(pathToFileURL(path).href);
  expect(happened).toEqual([]);
  expect(readFileSync(path, "utf8")).not.toMatch(/<script|<link|(src|href)="(?!data:)/);
  const widths = await paper
    .locator("img")
    .evaluateAll((all: HTMLImageElement[]) => all.map((each) => each.naturalWidth));
  expect(widths).not.toContain(0);
}

const rowsOf = (paper: Page, name: string) =>
  paper.getByRole("row").filter({ has: paper.getByRole("cell", { name, exact: true }) });
const fact = (paper: Page, label: string) => paper.locator(`dt:text-is("${label}") + dd`);

test("a report of two frames and a camera has their readings, plots and alarms, and prints", async ({
  workstation,
  page: paper,
}) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, hill(1)) });
  await imageShown(page);
  await placeSpot(page, { x: 9, y: 3 });
  await page.keyboard.press("Shift+A");
  await typeInto(page, "Limit", 69.5);
  await drawBetween(page, "line", { x: 2, y: 8 }, { x: 12, y: 8 });
  await expect(regionLabel(page, "Line 1")).toContainText("27.00");
  await chooseFromMenu(page, "Add this image to the report");
  await expect(page.getByText("Image 1 is in the report")).toBeVisible();
  await typeInto(page, "Frame", 50);
  await expect(readingCell(page, "Spot 1")).toContainText("79.00");
  const shown = (await readingCell(page, "Spot 1").textContent())!;
  await chooseFromMenu(page, "Add this image to the report");
  await expect(page.getByText("Image 2 is in the report")).toBeVisible();
  await button(page, "Lepton 3.5").click();
  await expect(page.getByRole("contentinfo")).toContainText(/[1-9]\d* received/);
  await imageShown(page);
  await page.keyboard.press("Shift+P");

  await chooseFromMenu(page, "Create a report");
  await fieldOf(page, "Title").fill("Oven run");
  await fieldOf(page, "Notes").fill("First line\nSecond line");
  await fieldOf(page, "Caption of image 2").fill("At the peak");
  await page.getByRole("checkbox", { name: "Histograms" }).check();
  await expectAccessible(page);
  const path = await workstation.saved(() => button(page, "Save report").click());
  expect(path).toMatch(/Oven run \d{4}-\d\d-\d\d\.html$/);

  await opened(paper, path);
  await expect(paper.getByRole("heading", { level: 2 })).toHaveText(["plate.mcap", /Lepton 3.5/]);
  await expect(rowsOf(paper, "Spot 1").nth(0)).toContainText("29.00±");
  await expect(rowsOf(paper, "Spot 1").nth(1)).toContainText(shown);
  await expect(rowsOf(paper, "Spot 1").nth(2)).toContainText("79.00 °C29.00 °C");
  // 70 °C at frame 41, and 69 °C at frame 60.
  await expect(rowsOf(paper, "Spot 1 above 69.50 °C").last()).toContainText("Frame 411.9 s79.00 °C");
  await expect(paper.getByRole("img", { name: "Thermal image" }).nth(1)).toContainText(/Spot 1\s79.00 °C.*°C85.00/);
  await expect(fact(paper, "Emissivity").first()).toHaveText("1.000 ±0.02");
  await expect(fact(paper, "Serial number")).toHaveText(/\w/);
  await expect(fact(paper, "Data")).toHaveText("Simulated, not measured");
  for (const [name, count] of [
    ["Trend", 2],
    ["Line profile", 2],
    ["Histogram", 3],
  ] as const) {
    await expect(paper.getByAltText(name)).toHaveCount(count);
  }
  expect((await new AxeBuilder({ page: paper }).analyze()).violations.map(({ id }) => id)).toEqual([]);

  if (lacks("pdftotext") || process.platform !== "linux") return;
  const pages = String(execFileSync("pdftotext", ["-", "-"], { input: await paper.pdf({ format: "A4" }) })).split("\f");
  expect(pages[0]).toMatch(/Oven run.*First line\s+Second line.*Image 1.*Whole image.*Emissivity/s);
  expect(pages.find((text) => text.includes("Image 2: At the peak"))).toContain("79.00 °C");
  expect(pages.find((text) => text.includes("Lepton 3.5"))).not.toContain("Spot 1");
});

test("by keyboard, and whatever is typed stays text", async ({ workstation, page: paper }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, [plate(0, 20, {}, 1)]) });
  await imageShown(page);
  await drawBetween(page, "line", { x: 2, y: 8 }, { x: 12, y: 8 });
  await typeInto(page, "Name", markup);
  await placeSpot(page, { x: 9, y: 3 });
  await expect(fieldOf(page, "Name")).toHaveValue("Spot 1");
  await typeInto(page, "Name", "=1+1");
  await expect(regionLabel(page, "=1+1")).toContainText("29.00");

  await page.keyboard.press("ControlOrMeta+p");
  await expect(fieldOf(page, "Title")).toBeFocused();
  for (const text of [`../</title>${markup}`, "&amp; Co", `</style>${markup}`, markup]) {
    await page.keyboard.insertText(text);
    if (text !== markup) await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.keyboard.press("ControlOrMeta+p");
  await expect(fieldOf(page, "Author")).toHaveValue("&amp; Co");
  const path = await workstation.saved(() => page.keyboard.press("Enter"));
  expect(path).toMatch(/[/\\]title-img src-x onerror-alert-1- [\d-]+\.html$/);

  await opened(paper, path);
  await expect(paper).toHaveTitle(`../</title>${markup}`);
  await expect(paper.locator("header")).toContainText("&amp; Co");
  await expect(paper.locator(".notes")).toHaveText(`</style>${markup}`);
  await expect(paper.getByRole("heading", { level: 3 })).toHaveText(`Image 1: ${markup}`);
  await expect(rowsOf(paper, markup)).toContainText("27.00");
  await expect(rowsOf(paper, "=1+1")).toContainText("29.00");
  await expect(paper.locator("[onerror]")).toHaveCount(0);
  await paper.goto((await paper.getByAltText("Line profile").getAttribute("src"))!);
  await expect(paper.locator(".legendtext")).toHaveText(markup);
});
