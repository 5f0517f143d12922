import { execFileSync } from "node:child_process";
import { createWriteStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { hill, recordingOf } from "../watch/support/scenes";
import { button } from "./support/plots";
import { fieldOf, imageShown, readingCell, readingOf, showPanel, typeInto } from "./support/regions";
import { expectAccessible } from "./support/window";
import { expect, inElectron, test } from "./support/workstation";

const badge = (page: Page, text: string) => page.locator(".stage-badges .badge").filter({ hasText: text });
const banner = (page: Page, text: RegExp) => page.locator(".banner").filter({ hasText: text });

test("video that freezes or stops is marked on the image, in its readings and in its alarm", async ({
  workstation,
}) => {
  test.skip(process.platform === "win32", "It needs a named pipe.");
  const pipe = join(workstation.dataFolder, "grabber");
  execFileSync("mkfifo", [pipe]);
  const writer = createWriteStream(pipe).on("error", () => undefined);
  let sending: "live" | "frozen" | "nothing" = "live";
  let noise = 0;
  const timer = setInterval(() => {
    if (sending === "live") noise = 1 - noise;
    const counts = Uint16Array.from({ length: 32 * 24 }, (_, at) => 29_315 + 20 * (at % 32) + noise);
    if (sending !== "nothing") writer.write(new Uint8Array(counts.buffer));
  }, 40);
  try {
    const page = await workstation.start({
      source: pipe,
      args: ["--as", "raw16,size=32x24,rate=25", "--scale", "0.01"],
    });
    await imageShown(page);
    await showPanel(page, "Measure");
    await showPanel(page, "Alarms");
    await button(page, "Add alarm").click();
    await fieldOf(page, "Limit").fill("80");
    await button(page, "Add").click();
    const maximum = readingCell(page, "Image", "max");
    const alarms = page.getByRole("list", { name: "Alarms" });

    for (const [state, word, why] of [
      ["frozen", "Frozen", /The video is frozen/],
      ["nothing", "Stale", /There is no current reading/],
    ] as const) {
      sending = state;
      await expect(badge(page, word)).toBeVisible();
      await expect(maximum).toContainText(word);
      await expect(alarms).toContainText(word);
      await expect(banner(page, /Not being watched/)).toContainText(why);
      await expectAccessible(page);
      await page.reload();
      await expect(badge(page, word)).toBeVisible();
      sending = "live";
      await expect(badge(page, word)).toBeHidden();
      await expect(maximum).not.toContainText(word);
      await expect(banner(page, /Not being watched/)).toBeHidden();
    }
  } finally {
    clearInterval(timer);
    writer.destroy();
  }
});

test("a file under a wrong scale says that its temperatures are implausible", async ({ workstation }) => {
  const path = join(workstation.dataFolder, "plate.raw");
  writeFileSync(path, new Uint8Array(Uint16Array.from({ length: 32 * 24 }, (_, at) => 29_315 + at).buffer));
  const page = await workstation.start({ source: path, args: ["--as", "raw16,size=32x24", "--scale", "0.1"] });
  await showPanel(page, "Measure");
  await expect(banner(page, /scale .* is probably wrong/)).toBeVisible();
  await expect(readingCell(page, "Image", "mean")).toContainText("Implausible");
});

test("in a file, a hold begins at the frame where it is switched on, however later ones are reached", async ({
  workstation,
}) => {
  const page = await workstation.start({ source: recordingOf(workstation.dataFolder, hill()) });
  await imageShown(page);
  await page.keyboard.press("End");
  await showPanel(page, "Measure");
  await expect.poll(() => readingOf(page, "Image")).toBe(20);
  for (let step = 0; step < 3; step++) await page.keyboard.press(",");
  await expect.poll(() => readingOf(page, "Image")).toBe(23);
  await showPanel(page, "Image");
  await page.getByRole("radio", { name: "Max", exact: true }).click();
  await showPanel(page, "Measure");
  await imageShown(page);
  await page.getByRole("application", { name: "Regions on the image" }).focus();
  await page.keyboard.press("End");
  await expect(badge(page, "Highest of 4 frames")).toBeVisible();
  expect(await readingOf(page, "Image")).toBe(23);
  await page.keyboard.press("Shift+H");
  await expect(badge(page, "Highest of 1 frame")).toBeVisible();
  expect(await readingOf(page, "Image")).toBe(20);
});

test("two windows that edit at once end up showing what is measured with", async ({ workstation }) => {
  test.skip(inElectron, "It needs two pages on one server.");
  const first = await workstation.start({ source: "sim:lepton-3.5" });
  const second = await first.context().newPage();
  await second.goto(first.url());
  for (const page of [first, second]) await showPanel(page, "Radiometry");
  // The first window's edit is held up on its way, as by a slow network.
  const slowLink = await first.evaluateHandle(() => {
    const { send } = WebSocket.prototype;
    const held: (() => void)[] = [];
    WebSocket.prototype.send = function (data) {
      held.push(() => send.call(this, data));
    };
    return () => {
      WebSocket.prototype.send = send;
      for (const release of held) release();
    };
  });
  await typeInto(first, "Emissivity", "0.5");
  await typeInto(second, "Emissivity", "0.8");
  await second.reload();
  await expect(fieldOf(second, "Emissivity")).toHaveValue(/^0\.80*$/);
  await slowLink.evaluate((release) => release());
  for (const page of [second, first]) await expect(fieldOf(page, "Emissivity")).toHaveValue(/^0\.50*$/);
});
