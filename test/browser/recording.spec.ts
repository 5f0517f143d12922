import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { warmingRecording } from "./support/warming-recording";
import { expectAccessible, imageOf, numberIn, pointAt } from "./support/window";
import { expect, test } from "./support/workstation";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const strip = (page: Page) => page.getByRole("region", { name: "Recording" });
const position = (page: Page) => page.getByRole("slider", { name: "Position" });
const isAt = (page: Page, index: number) => expect(position(page)).toHaveAttribute("aria-valuenow", String(index));
const captures = (page: Page) => page.getByRole("group", { name: "Captures" }).getByRole("listitem");

async function fill(page: Page, label: string, text: string) {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

test("record with a note, find it among the captures, and open it at the note", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await expect(imageOf(page)).toBeVisible();
  await button(page, "Record").click();
  await expect(strip(page)).toContainText(/Recording.*0:\d\d.*[kM]B.*\d+ dropped.*B free.*[1-9]\d* frames/);
  await page.keyboard.press("Shift+M");
  await expectAccessible(page);
  await fill(page, "Note", "<b>Load on</b>");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(captures(page)).toHaveCount(0);

  await button(page, "Boson 320").click();
  await expect(page.getByText("A recording is being made.")).toBeVisible();
  await button(page, "Cancel").click();
  await button(page, "Stop").click();
  await expect(strip(page)).toBeHidden();

  await expect(captures(page).locator("canvas")).toBeVisible();
  const saved = await workstation.saved(() => captures(page).getByRole("button").last().click());
  const folder = join(workstation.dataFolder, "captures");
  expect(statSync(saved).size).toBe(statSync(join(folder, readdirSync(folder)[0]!)).size);
  await captures(page).getByRole("button").first().click();
  await isAt(page, 0);
  await expect(button(page, "Record")).toBeDisabled();
  await expect(page.getByRole("group", { name: "Files" }).getByRole("listitem")).toContainText(".mcap");
  await button(page, /^Marks/).click();
  await page.getByRole("button", { name: "<b>Load on</b>" }).click();
  await expect(position(page)).not.toHaveAttribute("aria-valuenow", "0");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Telemetry" }).click();
  await button(page, "Recorded camera settings").click();
  await expect(page.getByRole("group", { name: "Recorded camera settings" })).toContainText("Gain");
});

test("a delayed time-lapse is armed, started early, and stops by itself", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await expect(imageOf(page)).toBeVisible();
  await button(page, "Recording options").click();
  await page.getByRole("combobox", { name: "Start" }).click();
  await page.getByRole("option", { name: "After a delay" }).click();
  await fill(page, "Delay", "3600");
  await fill(page, "One frame every", "5");
  await fill(page, "Length", "1,5");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await button(page, "Arm").click();
  await expect(strip(page)).toContainText(/Starts in 59:\d\d/);
  await button(page, "Disarm").click();
  await expect(strip(page)).toBeHidden();
  await page.keyboard.press("r");
  await button(page, "Start now").click();
  await expect(page.getByText("1 frame in 0:00.0")).toBeVisible();
  await expect(button(page, "Arm")).toBeVisible();
});

test("scrub, step, jump to marks, and loop between the in and out points", async ({ workstation }) => {
  const page = await workstation.start({ source: warmingRecording(workstation.dataFolder) });
  await isAt(page, 0);
  const rail = (await page.locator(".track-rail").boundingBox())!;
  const dragAlong = async (fromX: number, toX: number) => {
    await page.mouse.move(fromX, rail.y + 20);
    await page.mouse.down();
    await page.mouse.move(toX, rail.y + 20, { steps: 5 });
    await page.mouse.up();
  };
  const xOf = (index: number) => rail.x + (rail.width * index) / 100;
  await dragAlong(xOf(10), xOf(50));
  await isAt(page, 50);
  await expect(page.getByRole("region", { name: "Timeline" })).toContainText("0:05.00 / 0:10.00");
  await pointAt(page, { x: 8, y: 6 });
  await expect.poll(() => numberIn(page.getByTestId("cursor-reading"))).toBe(70);

  await button(page, "Next frame").click();
  await isAt(page, 51);
  for (const [key, index] of [
    ["ArrowRight", 52],
    ["Shift+ArrowLeft", 42],
    ["PageDown", 70],
    ["End", 100],
  ] as const) {
    await page.keyboard.press(key);
    await isAt(page, index);
  }
  await page.getByTitle("Flat-field correction").click();
  await isAt(page, 30);
  await page.keyboard.press("i");
  await dragAlong(xOf(100) + 5, xOf(40) + 5);
  await expect(page.getByRole("slider", { name: "In point" })).toHaveAttribute("aria-valuenow", "30");
  await expect(page.getByRole("slider", { name: "Out point" })).toHaveAttribute("aria-valuenow", "40");
  await expectAccessible(page);

  await fill(page, "Frame", "5");
  await isAt(page, 5);
  await button(page, /^Speed/).click();
  await page.getByRole("menuitemradio", { name: "2×" }).click();
  await button(page, "Play").click();
  await isAt(page, 40);
  await button(page, "Loop").click();
  await button(page, "Play").click();
  const seen: number[] = [];
  const wraps = async () => {
    seen.push(Number(await position(page).getAttribute("aria-valuenow")));
    return seen.filter((index, at) => index < seen[at - 1]!).length;
  };
  await expect.poll(wraps, { intervals: [50] }).toBeGreaterThan(2);
  expect(seen.filter((index) => index < 30 || index > 40)).toEqual([]);
  await page.keyboard.press("Space");
  await expect(button(page, "Play")).toBeVisible();
  await button(page, "Clear the in and out points").click();
  await expect(page.getByRole("slider", { name: "Out point" })).toHaveAttribute("aria-valuenow", "100");
});
