import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { hill, plate, recordingOf } from "../watch/support/scenes";
import { alongPlot, button, csvRows, exported, highest, plotOf, traces } from "./support/plots";
import { drawBetween, imageShown, placeSpot, readingOf, showPanel, typeInto } from "./support/regions";
import { chooseOption, expectAccessible, pixelOnPage } from "./support/window";
import { expect, test } from "./support/workstation";

test("record, reopen, change the emissivity, and the whole trend follows", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await placeSpot(page, { x: 139, y: 30 });
  await expect.poll(async () => (await traces(page)).map(({ name }) => name)).toEqual(["Spot 1"]);
  await button(page, "Record").click();
  await expect(page.getByRole("region", { name: "Recording" })).toContainText(/\d\d frames/);
  await button(page, "Stop").click();
  await page.getByRole("group", { name: "Captures" }).getByRole("listitem").getByRole("button").first().click();
  const lastIndex = Number(await page.getByRole("slider", { name: "Position" }).getAttribute("aria-valuemax"));
  await expect.poll(async () => (await traces(page))[0]?.x[0]).toBe(0);
  await expect(page.getByRole("progressbar")).toBeHidden();
  const [, ...rows] = csvRows(await exported(workstation, page, "trend", "CSV"));
  expect(rows.at(-1)![2]).toBe(String(lastIndex));
  expect((await traces(page))[0]!.y[0]).toBeCloseTo(await readingOf(page, "Spot 1"), 1);

  await showPanel(page, "Radiometry");
  await typeInto(page, "Emissivity", 0.5);
  // The blackbody's 50 °C before a room at 20 °C, taken for half as emissive, comes to about 74 °C.
  await expect
    .poll(async () => (await traces(page))[0]!.y.filter((celsius) => Math.abs(celsius - 74) < 2).length)
    .toBe(rows.length);
});

test("a file's trend seeks and zooms by mouse and keyboard, and exports its values and picture", async ({
  workstation,
}) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, hill()) });
  const position = page.getByRole("slider", { name: "Position" });
  await expect.poll(() => highest(page)).toBeCloseTo(70, 2);
  await page.mouse.move(...(await alongPlot(page, 0.3)));
  await expect(page.locator(".hovertext").first()).toContainText("50.00");
  await page.mouse.click(...(await alongPlot(page, 0.3)));
  await expect(position).toHaveAttribute("aria-valuenow", "30");
  await page.mouse.move(...(await alongPlot(page, 0.6)));
  await page.mouse.down();
  await page.mouse.move(...(await alongPlot(page, 0.8)), { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => highest(page)).toBeLessThan(63);

  await plotOf(page).focus();
  await page.keyboard.press("Escape");
  await expect.poll(() => highest(page)).toBeCloseTo(70, 2);
  for (const key of ["Home", "Shift+ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(position).toHaveAttribute("aria-valuenow", "11");

  await button(page, "Choose the readings").click();
  await page.getByRole("checkbox", { name: "Image mean" }).press("Space");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("radio", { name: "°F" }).click();
  const rows = csvRows(await exported(workstation, page, "trend", "CSV"));
  expect(rows).toHaveLength(102);
  expect(rows[0]!.slice(1)).toEqual(["Elapsed (s)", "Frame", "Image max (°F)", "Image min (°F)", "Notes"]);
  expect(rows[51]!.slice(1)).toEqual(["5.000", "50", "158.000", "158.000", ""]);
  const picture = decode(readFileSync(await exported(workstation, page, "trend", "PNG")));
  expect([picture.width, picture.height]).toEqual([2000, 1120]);
  expect(new Set(picture.data).size).toBeGreaterThan(50);
});

test("a long file's trend shows its progress, and can be cancelled and begun again", async ({ workstation }) => {
  // Large frames, so that each takes a while. Only the last is warm.
  const [cool, warm] = [29_315, 33_305].map((count) => new Uint16Array(1024 * 768).fill(count));
  const large = Array.from({ length: 400 }, (_, at) =>
    plate(at, 0, { width: 1024, height: 768, counts: at < 399 ? cool : warm }),
  );
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, large) });
  await button(page, "Cancel").click();
  await expect(page.getByText(/Cancelled at \d+% of plate.mcap/)).toBeVisible();
  expect(await highest(page)).toBeLessThan(59.8);
  await button(page, "Compute again").click();
  await expect(page.getByRole("progressbar", { name: "Trend of plate.mcap" })).toBeVisible();
  await expect.poll(() => highest(page)).toBeCloseTo(59.9, 2);
});

test("a profile marks the pixel that is pointed at, a histogram counts a region, and names stay text", async ({
  workstation,
}) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, [plate(0, 20, {}, 1)]) });
  await imageShown(page);
  await drawBetween(page, "line", { x: 2, y: 5 }, { x: 12, y: 5 });
  await typeInto(page, "Name", '=1+1 <a href="x">a</a>');
  await showPanel(page, "Profile");
  await expect.poll(() => highest(page)).toBeCloseTo(32, 2);
  const expectMarkAt = async (x: number) => {
    await expect(page.getByRole("list", { name: "Lines" })).toContainText(`x ${x} y 5${20 + x}.00 °C`);
    const [mark, pixel] = [
      (await page.getByTestId("profile-mark").boundingBox())!,
      await pixelOnPage(page, { x, y: 5 }),
    ];
    expect(Math.hypot(mark.x + mark.width / 2 - pixel.x, mark.y + mark.height / 2 - pixel.y)).toBeLessThan(2);
  };
  await page.mouse.move(...(await alongPlot(page, 0.5)));
  await expectMarkAt(7);
  await page.mouse.move(0, 0);
  await expect(page.getByTestId("profile-mark")).toBeHidden();
  await plotOf(page).focus();
  for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
  await expectMarkAt(11);
  expect((await traces(page))[0]!.name).not.toContain("<");
  await expectAccessible(page);
  const profile = csvRows(await exported(workstation, page, "profile", "CSV"));
  expect(profile[4]).toEqual([`'=1+1 <a href="x">a</a>`, "3.000", "5", "5", "25.000", "", ""]);
  expect([profile[0]!.at(-1), profile[1]!.at(-1)]).toEqual(["Notes", expect.stringContaining("Emissivity: 1.000")]);
  expect(await exported(workstation, page, "profile", "PNG")).toMatch(/profile\.png$/);

  await page.keyboard.press("3");
  const counted = async () => (await traces(page))[0]?.y.filter((pixels) => pixels > 0);
  await expect.poll(counted).toEqual(Array(11).fill(1));
  await chooseOption(page, "Pixels of the histogram", "Whole image");
  await expect.poll(counted).toEqual(Array(16).fill(12));
  await button(page, "Log scale").click();
  await expectAccessible(page);
  const [, first] = csvRows(await exported(workstation, page, "histogram", "CSV"));
  expect([Number(first![0]) < 20, Number(first![1]) > 20, first![2]]).toEqual([true, true, "12"]);
  expect(first![3]).toMatch(/^Time: 2024-05-0.*Emissivity: 1\.000/);
  expect(await exported(workstation, page, "histogram", "PNG")).toMatch(/histogram\.png$/);
});

test("two recordings of one event share a plot and a clock", async ({ workstation }) => {
  const late = recordingOf(workstation.dataFolder, hill().slice(20), "late.mcap");
  const page = await workstation.start({
    source: recordingOf(workstation.dataFolder, hill(), "early.mcap"),
    args: [late],
  });
  const peaks = async () =>
    (await traces(page))
      .filter(({ name }) => name.endsWith("max"))
      .map(({ name, x, y }) => [name, x[0], x[y.indexOf(Math.max(...y))]]);
  await expect.poll(peaks).toEqual([
    ["early.mcap: Image max", 0, 5],
    ["late.mcap: Image max", 2, 5],
  ]);
});
