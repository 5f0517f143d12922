import type { Page } from "@playwright/test";
import { boardLandmarks } from "../../src/main/simulation/scenes/circuit-board";
import {
  drawBetween,
  expectReading,
  fieldOf,
  imageShown,
  readingCell,
  regionLabel,
  showPanel,
  typeInto,
} from "./support/regions";
import { expectAccessible, numberIn } from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

// The shield is at 55 °C with an emissivity of 0.3, in a room at 22 °C.

async function startWithBoxOnShield(workstation: Workstation, source: string, width: number, height: number) {
  const page = await workstation.start({ source });
  await imageShown(page);
  const x = Math.floor(width * boardLandmarks.shield.x);
  const y = Math.floor(height * boardLandmarks.shield.y);
  await drawBetween(page, "box", { x: x - 4, y: y - 4 }, { x: x + 4, y: y + 4 });
  return page;
}

const expectLabel = (page: Page, celsius: number, within: number) =>
  expect.poll(async () => Math.abs((await numberIn(regionLabel(page, "Box 1"))) - celsius)).toBeLessThan(within);

const applierOf = (page: Page, name: string) =>
  page.locator(".parameter", { has: fieldOf(page, name) }).locator(".badge");

test("the shield's own emissivity, typed or solved for, brings it to its true temperature", async ({ workstation }) => {
  const page = await startWithBoxOnShield(workstation, "sim:lepton-3.5", 160, 120);
  const uncertainty = () => numberIn(readingCell(page, "Box 1").locator("small"));
  await expectReading(page, "Box 1", 33, 0.5);
  expect(await uncertainty()).toBeCloseTo(5, 0);

  await typeInto(page, "Own emissivity", 0.3);
  await typeInto(page, "Own reflected temperature", 22);
  await expectReading(page, "Box 1", 55, 0.15);
  expect(await uncertainty()).toBeGreaterThan(13);
  await expect.poll(() => numberIn(regionLabel(page, "Min"))).toBeCloseTo(15, 0);
  await typeInto(page, "Own emissivity", "");
  await expectReading(page, "Box 1", 33, 0.5);

  await showPanel(page, "Radiometry");
  await page.getByRole("button", { name: "Solve for emissivity" }).press("Enter");
  const dialog = page.getByRole("dialog", { name: "Solve for emissivity" });
  await typeInto(dialog, "True temperature", 28);
  await expect(dialog).toContainText("No emissivity from 0.01 to 1 gives that temperature");
  await expect(dialog.getByRole("button", { name: "Use for this region" })).toBeDisabled();
  await typeInto(dialog, "True temperature", 55);
  await expect.poll(() => numberIn(dialog.locator(".solved-emissivity"))).toBeCloseTo(0.3, 2);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Use for this region" }).press("Enter");
  await expectLabel(page, 55, 0.15);
});

test("parameters pass from the host to the camera and back, and are never applied twice", async ({ workstation }) => {
  const page = await startWithBoxOnShield(workstation, "sim:boson-320", 320, 256);
  await showPanel(page, "Radiometry");
  const send = page.getByRole("button", { name: "Send to camera" });
  await expect(send).toBeDisabled();

  await page.getByRole("button", { name: "Materials" }).click();
  await page.getByRole("menuitem", { name: "Aluminium, oxidised" }).click();
  await typeInto(page, "Reflected temperature", 22);
  await expect(fieldOf(page, "Emissivity")).toHaveValue("0.300");
  await expect(applierOf(page, "Emissivity")).toHaveText("Host");
  await expectLabel(page, 55, 0.15);

  await send.click();
  await expect(page.getByText("The camera now applies these values.")).toBeVisible();
  await expect(applierOf(page, "Emissivity")).toHaveText("Camera");
  await expect(send).toBeDisabled();
  await expectLabel(page, 55, 0.15);

  await typeInto(page, "Emissivity", 1);
  await expect(applierOf(page, "Emissivity")).toHaveText("Host");
  await expectLabel(page, 33, 0.5);

  await typeInto(page, "Distance", 1);
  await typeInto(page, "Air temperature", 20);
  await expect(fieldOf(page, "Air transmission")).toHaveAttribute("placeholder", "auto 0.9939");
  await typeInto(page, "Window transmission", 0.3);
  await typeInto(page, "Window temperature", 22);
  // A window at room temperature that passes 0.3 hides as much as an emissivity of 0.3 does.
  await typeInto(page, "Distance", 0);
  await expectLabel(page, 55, 0.15);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Use the camera's" }).click();
  await expect(fieldOf(page, "Emissivity")).toHaveValue("0.300");
  await expect(applierOf(page, "Emissivity")).toHaveText("Camera");
});
