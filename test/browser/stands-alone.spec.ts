import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { captureOf, flash, WAVE_OPTIONS } from "../analysis/support/wave-capture";
import { lacks } from "../support/outside-tools";
import { hill, plate, recordingOf } from "../watch/support/scenes";
import { figure, figureRow, openTask } from "./support/analysis-panel";
import { alongPlot, button, csvRows, exported, traces } from "./support/plots";
import { drawBetween, fieldOf, imageShown, placeSpot, readingCell, readingOf, showPanel } from "./support/regions";
import { chooseFromMenu, chooseOption, expectAccessible } from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

// What the window hands on must say what it shows, with which parameters, and whether it was simulated.

const PAUSE_MS = 400;

/** As a person does, while frames keep coming. */
async function typeSlowly(page: Page, name: string, text: string, endWith = "Enter") {
  // The simulated scene, further left, has an emissivity too.
  await fieldOf(page, name).last().click();
  await page.waitForTimeout(PAUSE_MS);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text, { delay: 40 });
  await page.keyboard.press(endWith);
  await page.waitForTimeout(PAUSE_MS);
}

async function saveReport(workstation: Workstation, page: Page, paper: Page) {
  await paper.goto(pathToFileURL(await workstation.saved(() => button(page, "Save report").click())).href);
}

const fact = (paper: Page, label: string) => paper.locator(`dt:text-is("${label}") + dd`);
const rowOf = (paper: Page, name: string) =>
  paper.getByRole("row").filter({ has: paper.getByRole("cell", { name, exact: true }) });

test("a live log states its parameters, and notes a change and a region that is drawn again", async ({
  workstation,
}) => {
  const page = await workstation.start({ source: "sim:lepton-2.5,scene=plate,temperature=50" });
  await imageShown(page);
  await placeSpot(page, { x: 40, y: 30 });
  await page.keyboard.press("w");
  await expect(page.getByRole("contentinfo")).toContainText(/Logging, [1-9]/);
  await showPanel(page, "Radiometry");
  await typeSlowly(page, "Emissivity", "0.9");
  await showPanel(page, "Measure");
  await page.keyboard.press("Delete");
  const warning = page.getByText("no longer gets Spot 1");
  await expect(warning).toBeVisible();
  await placeSpot(page, { x: 20, y: 30 });
  await expect(warning).toBeHidden();
  await page.keyboard.press("w");
  await expect(page.getByRole("contentinfo")).not.toContainText("Logging");

  const logs = join(workstation.dataFolder, "logs");
  const [heading, ...rows] = csvRows(join(logs, readdirSync(logs)[0]!));
  expect(heading!.slice(-2)).toEqual(["Spot 1 (°C)", "Notes"]);
  expect(rows[0]![7]).toMatch(/Simulated data \| Emissivity: 1.000 \| Reflected.*Spot 1: pixel \(x 40 y 30\)/);
  // The note is on the very row where the reading steps.
  expect(rows.find((row) => Number(row[6]) > 51.5)![7]).toContain("Emissivity changed from 1.000 to 0.900");
  expect(rows.find((row) => row[6] === "")![7]).toContain("Spot 1 was deleted");
  expect(Number(rows.find((row) => row[7]!.includes("Logged again: Spot 1"))![6])).toBeGreaterThan(51.5);
});

test("a saturated reading is a bound in the trend's legend", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5,scene=plate,temperature=600" });
  await expect(page.getByRole("list", { name: "Plotted readings" })).toContainText("Image max≥ 168.40 °C");
});

test("a trend that is exported before it is complete has every frame", async ({ workstation }) => {
  const counts = new Uint16Array(1024 * 768).fill(29_315);
  const large = Array.from({ length: 400 }, (_, at) => plate(at, 0, { width: 1024, height: 768, counts }));
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, large) });
  await expect.poll(async () => (await traces(page)).length).toBeGreaterThan(0);
  await showPanel(page, "Radiometry");
  await fieldOf(page, "Emissivity").fill("0.8");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("progressbar", { name: "Trend of plate.mcap" })).toBeVisible();
  const [, ...rows] = csvRows(await exported(workstation, page, "trend", "CSV"));
  expect(rows).toHaveLength(400);
  expect(rows[0]!.at(-1)).toContain("Emissivity: 0.800");
});

test("a histogram's picture forgets a zoom that the screen has forgotten", async ({ workstation }) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, [plate(0, 20, {}, 4)]) });
  await imageShown(page);
  await showPanel(page, "Histogram");
  await page.getByRole("radio", { name: "°F" }).click();
  const picture = async () => readFileSync(await exported(workstation, page, "histogram", "PNG"));
  const whole = await picture();
  await page.getByRole("radio", { name: "°C" }).click();
  await expect.poll(async () => (await traces(page))[0]?.x[0]).toBeLessThan(30);
  await page.mouse.move(...(await alongPlot(page, 0.7)));
  await page.mouse.down();
  await page.mouse.move(...(await alongPlot(page, 0.9)), { steps: 3 });
  await page.mouse.up();
  await expect(button(page, "Show all")).toBeVisible();
  await page.getByRole("radio", { name: "°F" }).click();
  await expect(button(page, "Show all")).toBeHidden();
  expect((await picture()).equals(whole)).toBe(true);
});

test("a live lock-in outlasts a reload and a restart, and its images agree with its table", async ({
  workstation,
  page: paper,
}) => {
  let page = await workstation.start({ source: "sim:lepton-2.5,scene=hot-spot" });
  await imageShown(page);
  await placeSpot(page, { x: 40, y: 30 });
  await openTask(page, "Lock-in");
  await button(page, "Start").click();
  await expect(figureRow(page, "Noise floor")).toBeVisible({ timeout: 60_000 });
  await page.reload();
  await showPanel(page, "Analysis");
  await page.waitForTimeout(PAUSE_MS);
  await button(page, "Finish").click();
  const result = () => page.getByRole("group", { name: "Result" });
  await expect(result()).toContainText("Amplitude at 0.5 Hz");
  await button(page, "Add this result to the report").click();
  await expect(page.getByText("The result is in the report")).toBeVisible();

  page = await workstation.restart({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await showPanel(page, "Analysis");
  const path = await workstation.saved(() => button(page, "Save the figures as CSV").click());
  expect(basename(path)).toBe("Lepton 2.5 lockin.csv");
  const rows = csvRows(path);
  expect(rows).toContainEqual(["Data", "Simulated, not measured"]);
  expect(rows).toContainEqual(["Response", "x", "y", "Amplitude (mK)", "Phase (°)"]);
  const [x, y, amplitudeMk, phaseDeg] = rows
    .find(([name]) => name === "Spot 1")!
    .slice(1)
    .map(Number);
  expect([x, y]).toEqual([40, 30]);

  await chooseFromMenu(page, "Create a report");
  await saveReport(workstation, page, paper);
  await expect(paper.getByRole("heading", { level: 2 })).toHaveText("Lock-in: Lepton 2.5");
  await expect(fact(paper, "Data")).toHaveText("Simulated, not measured");
  await expect(rowOf(paper, "Spot 1 at 40, 30")).toContainText(`${amplitudeMk!.toFixed(1)} mK`);
  await expect(paper.getByRole("img", { name: "Thermal image" })).toHaveCount(2);

  await result().getByRole("button", { name: "Open" }).click();
  await expect(page.getByText("This is a single image")).toBeVisible();
  await showPanel(page, "Measure");
  await expect(page.getByRole("table", { name: "Readings" })).toContainText("mK");
  expect(await readingOf(page, "Image", "max")).toBeCloseTo(
    Number(rows.findLast(([name]) => name!.startsWith("Max"))![3]),
    0,
  );
  await showPanel(page, "Analysis");
  await chooseOption(page, "Result image", "Phase at 0.5 Hz");
  await result().getByRole("button", { name: "Open" }).click();
  await showPanel(page, "Measure");
  await expect.poll(() => readingOf(page, "Image", "min")).toBeLessThan(-170);
  expect(await readingOf(page, "Image", "min")).toBeGreaterThanOrEqual(-180);
  expect(await readingOf(page, "Image", "max")).toBeLessThanOrEqual(180);
  expect(Math.abs(phaseDeg!)).toBeLessThanOrEqual(180);
});

test("a camera is not failed for a scene that cannot judge it", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-2.5,scene=board,netd=70" });
  await openTask(page, "Noise and defects");
  await typeSlowly(page, "Frames", "20");
  await button(page, "Start").click();
  await expect(figureRow(page, "NETD")).toContainText("Not judged", { timeout: 60_000 });
  await expect(page.locator(".figure-table").first()).toContainText("Not judged, since the scene is not uniform");
});

test("a time constant names its reading, and gives the timeline's times", async ({ workstation, page: paper }) => {
  const page = await workstation.start({ source: captureOf(workstation.dataFolder, 220, flash), args: WAVE_OPTIONS });
  await imageShown(page);
  await typeSlowly(page, "Frame", "60");
  await page.getByRole("slider", { name: "Position" }).press("i");
  await openTask(page, "Time constants");
  await chooseOption(page, "Reading", "Image mean");
  await button(page, "Start").click();
  // The fit begins a little after the in point, which is at 3 s.
  expect(await figure(page, "From")).toBeCloseTo(3.2, 0);
  await chooseOption(page, "Reading", "Image min");
  await expect(page.getByRole("table", { name: "Image mean: cooling" })).toBeVisible();
  await button(page, "Add this result to the report").click();
  await expect(page.getByText("The result is in the report")).toBeVisible();
  await chooseFromMenu(page, "Create a report");
  await saveReport(workstation, page, paper);
  await expect(paper.getByRole("columnheader", { name: "Image mean: cooling" })).toBeVisible();
  await expect(paper.getByAltText("Readings and fits")).toBeVisible();
});

test("a live report keeps its image and its words until a new one is started", async ({ workstation, page: paper }) => {
  let page = await workstation.start({ source: "sim:lepton-2.5" });
  await imageShown(page);
  await showPanel(page, "Radiometry");
  await page.waitForTimeout(PAUSE_MS);
  await typeSlowly(page, "Emissivity", "0.9");
  await chooseFromMenu(page, "Create a report");
  await typeSlowly(page, "Notes", "Fan off", "Tab");
  await typeSlowly(page, "Caption of image 1", "Before the heatsink", "Tab");
  await saveReport(workstation, page, paper);
  await expect(paper.getByRole("cell", { name: "Emissivity changed from 1.000 to 0.900" })).toBeVisible();
  const picture = () => paper.locator(".picture image").first().getAttribute("href");
  const first = await picture();

  await page.reload();
  await imageShown(page);
  await chooseFromMenu(page, "Create a report");
  await expect(fieldOf(page, "Notes")).toHaveValue("Fan off");
  await expectAccessible(page);
  page = await workstation.restart({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await chooseFromMenu(page, "Create a report");
  await expect(fieldOf(page, "Caption of image 1")).toHaveValue("Before the heatsink");
  await saveReport(workstation, page, paper);
  expect(await picture()).toBe(first);
  await expect(paper.getByRole("heading", { level: 2 })).toHaveText("Lepton 2.5");

  await chooseFromMenu(page, "Create a report");
  await button(page, "New report…").click();
  await page.waitForTimeout(PAUSE_MS);
  await button(page, "Start a new report").click();
  await expect(fieldOf(page, "Caption of image 1")).toHaveValue("");
  await expect(fieldOf(page, "Notes")).toHaveValue("");
  await expect(page.getByRole("dialog")).toContainText("Lepton 3.5");
});

test("a report's trend states its own parameters, in one unit, and plots print with their images", async ({
  workstation,
  page: paper,
}) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, hill(1)) });
  await imageShown(page);
  await drawBetween(page, "line", { x: 2, y: 8 }, { x: 12, y: 8 });
  await expect(readingCell(page, "Line 1")).toContainText("27.00");
  await chooseFromMenu(page, "Add this image to the report");
  await expect(page.getByText("Image 1 is in the report")).toBeVisible();
  await showPanel(page, "Radiometry");
  await typeSlowly(page, "Emissivity", "0.6");
  await chooseFromMenu(page, "Add this image to the report");
  await expect(page.getByText("Image 2 is in the report")).toBeVisible();
  await button(page, "Lepton 3.5").click();
  await expect(page.getByRole("contentinfo")).toContainText(/[1-9]\d* received/);
  await page.getByRole("radio", { name: "°F" }).click();
  await chooseFromMenu(page, "Create a report");
  await page.getByRole("checkbox", { name: "Histograms" }).check();
  await saveReport(workstation, page, paper);
  await expect(paper.getByText("The trend was not measured as")).toHaveText(/image 1.*from 1.000 to 0.600/);
  await expect(fact(paper, "Emissivity")).toHaveText([/^1.000/, /^0.600/, "0.600"]);
  await expect(paper.locator("body")).not.toContainText("°C");
  expect(decodeURIComponent((await paper.getByAltText("Trend").getAttribute("src"))!)).toContain("(°F)");

  if (lacks("pdftotext") || process.platform !== "linux") return;
  for (const format of ["A4", "Letter"]) {
    const printed = String(execFileSync("pdftotext", ["-", "-"], { input: await paper.pdf({ format }) }));
    // Normalising takes the ligature in "profile" apart.
    const pages = printed.normalize("NFKC").split("\f");
    for (const number of [1, 2]) {
      const own = pages.find((text) => text.includes(`Image ${number}\n`));
      for (const part of ["Line profile", "Histogram", "Readings"]) expect(own).toContain(`${part} of image ${number}`);
    }
  }
});

test("a report of a simulated camera's recording says that it is simulated", async ({ workstation, page: paper }) => {
  const page = await workstation.start({ source: "sim:lepton-2.5" });
  await imageShown(page);
  await placeSpot(page, { x: 40, y: 30 });
  await button(page, "Record").click();
  await expect(page.getByRole("region", { name: "Recording" })).toContainText(/[2-9]\d frames/);
  await button(page, "Stop").click();
  await page.getByRole("group", { name: "Captures" }).getByRole("listitem").getByRole("button").first().click();
  await expect(page.getByRole("slider", { name: "Position" })).toBeVisible();
  await imageShown(page);
  await chooseFromMenu(page, "Create a report");
  await saveReport(workstation, page, paper);
  await expect(paper.getByRole("heading", { level: 2 })).toHaveText(/\.mcap$/);
  await expect(fact(paper, "Data")).toHaveText("Simulated, not measured");
});

test("a draft and a result of the first stored version still open", async ({ workstation, page: paper }) => {
  cpSync(join(import.meta.dirname, "../fixtures/state-v1"), join(workstation.dataFolder, "state"), { recursive: true });
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await showPanel(page, "Analysis");
  await expect(figureRow(page, "NETD")).toContainText("Not judged");
  await expect(page.getByRole("img", { name: "Temporal noise" })).toBeVisible();
  await chooseFromMenu(page, "Create a report");
  await saveReport(workstation, page, paper);
  await expect(paper.getByRole("heading", { level: 3 })).toHaveText([
    "Image 1: Before the heatsink",
    "Readings over time",
  ]);
  await expect(rowOf(paper, "Spot 1").first()).toContainText(/\d\d\.\d\d/);
  await expect(rowOf(paper, "NETD")).toContainText("Not judged");
});
