import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { hill, recordingOf } from "../watch/support/scenes";
import { button, csvRows } from "./support/plots";
import { fieldOf, imageShown, showPanel, typeInto } from "./support/regions";
import { chooseOption, expectAccessible } from "./support/window";
import { expect, test } from "./support/workstation";

const banner = (page: Page) => page.locator(".banner").filter({ hasText: /Alarm( over)?\./ });
const events = (page: Page) => page.getByRole("region", { name: "Alarm events" }).locator("tbody tr");

test("an alarm sounds, records and takes a snapshot, and the recording has its marks", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      document.body.dataset.tones = String(Number(document.body.dataset.tones ?? 0) + 1);
      start.call(this, when);
    };
  });
  const tones = async () => Number(await page.locator("body").getAttribute("data-tones"));
  const setLimit = async (celsius: number) => {
    await button(page, /^<b>Hot/).click();
    await fieldOf(page, "Limit").fill(String(celsius));
    await button(page, "Save").click();
  };
  await showPanel(page, "Alarms");
  await button(page, "Add alarm").click();
  await fieldOf(page.getByRole("dialog"), "Name").fill("<b>Hot");
  await fieldOf(page, "Limit").fill("130");
  await page.getByRole("switch", { name: "Take a snapshot" }).click();
  await expectAccessible(page);
  await button(page, "Add").click();
  await button(page, "Alarm sound").click();

  await button(page, "Recording options").click();
  await chooseOption(page, "Start", "On an alarm");
  await page.getByRole("combobox", { name: "Alarm", exact: true }).click();
  await page.getByRole("option", { name: "<b>Hot" }).click();
  await typeInto(page, "After the alarm ends", 0.5);
  await page.keyboard.press("Escape");
  await button(page, "Arm").click();
  await expect(banner(page)).toBeHidden();
  const quiet = await tones();

  await setLimit(30);
  await expect(banner(page)).toContainText("Alarm. <b>Hot: Image max above 30.00 °C");
  await expect(page.getByRole("region", { name: "Recording" })).toContainText(/[1-9]\d* frames/);
  await expect.poll(tones).toBeGreaterThan(quiet);
  await expect(button(page, "Snapshot of <b>Hot")).toBeVisible();
  await expectAccessible(page);
  await setLimit(130);
  await expect(banner(page)).toContainText("Alarm over.");
  await button(page, "Acknowledge <b>Hot").click();
  await expect(banner(page)).toBeHidden();
  await button(page, "More for the events").click();
  const [, row] = csvRows(await workstation.saved(() => page.getByRole("menuitem", { name: "CSV" }).click()));
  expect(row).toEqual(expect.arrayContaining(["<b>Hot", "Image max above 30.00 °C", "yes"]));

  await button(page, "Disarm").click();
  const captures = page.getByRole("group", { name: "Captures" }).getByRole("listitem");
  await expect(captures).toHaveCount(2);
  await captures.filter({ hasText: ".mcap" }).getByRole("button").first().click();
  await expect(
    page.getByRole("region", { name: "Timeline" }).getByTitle("<b>Hot: Image max above 30.00 °C"),
  ).toBeVisible();
  await expect(page.getByTitle("<b>Hot cleared")).toBeVisible();
});

test("by keyboard: add an alarm, log it, and acknowledge it", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await page.keyboard.press("w");
  await expect(page.getByRole("contentinfo")).toContainText(/Logging, [1-9]/);
  await page.keyboard.press("Shift+A");
  await expect(fieldOf(page, "Name")).toBeFocused();
  await page.keyboard.type("Warm");
  for (let stop = 0; stop < 3; stop++) await page.keyboard.press("Tab");
  await page.keyboard.type("hot");
  await page.keyboard.press("Enter");
  await expect(fieldOf(page, "Limit")).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("30,5");
  await page.keyboard.press("Enter");
  await expect(banner(page)).toContainText("Warm: Image max above 30.50 °C");
  await page.keyboard.press("q");
  await expect(button(page, "Acknowledge")).toBeHidden();
  await expect(events(page)).toContainText("Raised");

  await page.keyboard.press("1");
  await button(page, "Log readings").press("Enter");
  await expectAccessible(page);
  await button(page, "Stop logging").press("Enter");
  await expect(page.getByRole("contentinfo")).not.toContainText("Logging");
  const folder = join(workstation.dataFolder, "logs");
  const rows = csvRows(join(folder, readdirSync(folder)[0]!));
  expect(Number(rows[1]![3])).toBeGreaterThan(40);
  expect(rows.map((row) => row.at(-1))).toContain("Alarm: Warm: Image max above 30.50 °C");
});

test("an alarm added to a recording shows on its timeline where it would have been raised", async ({ workstation }) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, hill()) });
  await imageShown(page);
  await page.keyboard.press("Shift+A");
  await typeInto(page, "Limit", 60);
  await expect(events(page)).toContainText(/Frame 41Image max70.00 °C2.0 s/);
  const [rail, span] = [
    (await page.locator(".track-rail").boundingBox())!,
    (await page.locator(".alarm-span").boundingBox())!,
  ];
  expect((span.x - rail.x) / rail.width).toBeCloseTo(0.41, 2);
  expect(span.width / rail.width).toBeCloseTo(0.2, 2);
  await expect(banner(page)).toBeHidden();
  await button(page, "Go to frame 41").click();
  await expect(banner(page)).toContainText("Alarm. Image max above 60.00 °C");
  await expectAccessible(page);
  await button(page, "Go to the end").click();
  await expect(banner(page)).toBeHidden();
});
