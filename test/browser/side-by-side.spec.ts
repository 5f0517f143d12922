import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { graybody } from "../support/built-program";
import { chooseFromMenu, colourAt, expectAccessible, imageOf } from "./support/window";
import { expect, test } from "./support/workstation";

const viewer = (page: Page, name: string | RegExp) => page.locator(".viewers").getByRole("region", { name });

async function openBeside(page: Page, name: string) {
  const list = page.getByRole("navigation", { name: "Sources" });
  await list
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .first()
    .hover();
  await list
    .getByRole("button", { name: `Open beside: ${name}` })
    .first()
    .click();
}

test("with a shared scale, one temperature has one colour in every image", async ({ workstation }) => {
  const [cool, warm] = ["cool.csv", "warm.csv"].map((name) => join(workstation.dataFolder, name));
  writeFileSync(cool!, "Unit: °C\n20,30\n35,40\n");
  writeFileSync(warm!, "Unit: °C\n40,60\n70,80\n");
  await workstation.start({ source: warm });
  const page = await workstation.restart({ source: cool });
  await openBeside(page, "warm.csv");
  await expect(imageOf(page)).toHaveCount(2);
  const coloursOf40 = async () => [
    String(await colourAt(viewer(page, "cool.csv"), { x: 1, y: 1 })),
    String(await colourAt(viewer(page, "warm.csv"), { x: 0, y: 0 })),
  ];
  const distinct = async () => new Set(await coloursOf40()).size;
  await expect.poll(distinct).toBe(2);

  await page.getByRole("button", { name: /Share one scale/ }).click();
  await expect.poll(distinct).toBe(1);
  await page
    .getByRole("button", { name: /^Palette/ })
    .first()
    .click();
  await page.getByRole("menuitemradio", { name: "White hot" }).click();
  // 40 °C is a third of the way from 20 to 80.
  await expect.poll(coloursOf40).toEqual(["85,85,85", "85,85,85"]);
  await expectAccessible(page);

  await page.keyboard.press("Shift+B");
  await expect.poll(coloursOf40).toEqual(["255,255,255", "0,0,0"]);
});

test("one button records four cameras on one clock, and one failing disturbs no other", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  for (const [at, name] of ["phyCAM VM-051", "Lepton 2.5", "Lepton 3.5"].entries()) {
    await openBeside(page, name);
    await expect(imageOf(page)).toHaveCount(at + 2);
  }
  await openBeside(page, "C256");
  await expect(page.getByRole("alert")).toContainText("No more than 4 sources");

  await page.getByRole("button", { name: "Record all" }).click();
  const strips = page.getByRole("region", { name: "Recording", exact: true });
  await expect(strips.filter({ hasText: /0:0[1-9]|0:[1-5]\d/ })).toHaveCount(4);
  await viewer(page, /Lepton 3.5/)
    .getByRole("button", { name: /^Lepton 3.5/ })
    .click();
  await chooseFromMenu(page, "Simulate a fault…");
  await page.getByRole("button", { name: "Cause it" }).click();
  await expect(viewer(page, /Lepton 3.5/)).toContainText("Reconnecting");
  const beyond = Date.now();
  await page.waitForTimeout(1500);
  await page.getByRole("button", { name: "Stop all" }).click();
  await expect(strips).toHaveCount(0);

  const captures = join(workstation.dataFolder, "captures");
  const spans = [];
  for (const name of readdirSync(captures).sort()) {
    const lines = (await graybody(["measure", join(captures, name), "--follow"])).stdout.trim().split("\n");
    spans.push({ name, startMs: JSON.parse(lines[0]!).timeMs, wentOn: JSON.parse(lines.at(-1)!).timeMs > beyond });
  }
  expect(spans.map(({ name, wentOn }) => wentOn !== name.startsWith("Lepton-3.5"))).toEqual([true, true, true, true]);
  for (const { startMs } of spans) expect(startMs).toBeLessThan(beyond);
});
