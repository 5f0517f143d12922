import type { Page } from "@playwright/test";
import { chooseFromMenu, chooseOption, expectAccessible, expectUnderCursor, imageOf, numberIn } from "./support/window";
import { expect, test } from "./support/workstation";

const BLACKBODY_C = 50;
const blackbodyIn = (width: number, height: number) => ({ x: Math.floor(width * 0.875), y: Math.floor(height / 4) });

/** With each manual's size, and how far from the blackbody its noise and blur may read. Null has no radiometry. */
const models = [
  ["Boson 320", 320, 256, 0.3],
  ["Lepton 2.0", 80, 60, null],
  ["Lepton 2.5", 80, 60, 0.3],
  ["Lepton 3.5", 160, 120, 0.3],
  ["Camera 15.100", 160, 120, 0.3],
  ["C256", 256, 192, 0.3],
  ["InfiRay P2 Pro", 256, 192, 0.3],
  ["phyCAM VM-050", 32, 32, 1.5],
  ["phyCAM VM-051", 80, 64, 1],
  ["Boson 640", 640, 512, 0.3],
] as const;

const received = (page: Page) => numberIn(page.getByText(/^\d+ received$/));

async function expectStreaming(page: Page) {
  await expect(page.getByRole("contentinfo").getByRole("img", { name: "Live" })).toBeVisible();
  const before = await received(page);
  await expect.poll(() => received(page)).toBeGreaterThan(before + 2);
}

test("the first start shows the simulated Boson, and all ten models stream", async ({ workstation }) => {
  const page = await workstation.start();
  await expect(page.getByRole("button", { name: /^Source: Boson 640/ })).toBeVisible();
  for (const [model, width, height, toleranceK] of models) {
    await test.step(model, async () => {
      const row = page.getByRole("navigation").getByRole("button", { name: model, exact: true });
      await row.click();
      await expect(row).toHaveAttribute("aria-current", "true");
      await expect(imageOf(page)).toHaveAttribute("width", String(width));
      await expect(imageOf(page)).toHaveAttribute("height", String(height));
      await expectStreaming(page);
      if (toleranceK) await expectUnderCursor(page, blackbodyIn(width, height), BLACKBODY_C, toleranceK);
      else await expect(page.getByText(/^No temperatures\./)).toBeVisible();
    });
  }
});

test("FFC shows its badge, and the Telemetry panel gives fields in the chosen unit", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:boson-320" });
  await expectStreaming(page);
  await page.getByRole("tab", { name: "Telemetry" }).click();
  const panel = page.getByRole("tabpanel", { name: "Telemetry" });
  await expect(panel).toContainText("320 × 256 px");
  await expect(panel).toContainText(/\d °C/);
  await page.getByRole("radio", { name: "°F" }).click();
  await expect(panel).toContainText(/\d °F/);
  await expect(panel).not.toContainText("°C");
  await expectAccessible(page);

  // The badge shows for under a second, which a busy machine can miss.
  await expect(async () => {
    await page.getByRole("button", { name: "FFC" }).first().click();
    await expect(page.locator(".stage-badges")).toContainText("FFC running", { timeout: 3000 });
  }).toPass();
  await expect(page.getByRole("contentinfo")).toContainText("FFC done");
});

test("a pulled cable is reported, and the video comes back by itself", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await expectStreaming(page);
  await chooseFromMenu(page, "Simulate a fault…");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Cause it" }).click();
  await expect(page.getByText(/No video\..*cable.*Reconnecting/)).toBeVisible();
  await chooseFromMenu(page, "Simulate a fault…");
  await page.getByRole("button", { name: "Repair" }).click();
  await expectStreaming(page);
  await expect(page.getByText(/No video/)).toBeHidden();
  await expectUnderCursor(page, blackbodyIn(160, 120), BLACKBODY_C, 0.3);
});

test("a camera without radiometry shows counts and the reason, never degrees", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:boson-320,radiometric=no" });
  await expect(page.getByText(/^No temperatures\..*radiometr/)).toBeVisible();
  await imageOf(page).hover();
  await expect(page.getByTestId("cursor-reading")).toContainText("counts");
});

test("the connect dialog asks for what is missing, and says why a port does not open", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  await chooseFromMenu(page, "Connect a camera…");
  const dialog = page.getByRole("dialog", { name: "Connect a camera" });
  await chooseOption(page, "Camera", /Lepton.*SPI/);
  await dialog.getByRole("button", { name: "Connect" }).click();
  await expect(dialog.getByRole("alert")).toContainText("Fill in");
  const missing = `${workstation.dataFolder}/no-such-bus`;
  await dialog.getByLabel("Video (SPI)").fill(missing);
  await dialog.getByRole("button", { name: "Connect" }).click();
  await expect(dialog.getByRole("alert")).toContainText(/no-such-bus|Linux/);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await expectStreaming(page);

  await chooseFromMenu(page, "Why is my camera not listed?");
  await expect(page.getByRole("dialog").getByRole("listitem").first()).toBeVisible();
});
