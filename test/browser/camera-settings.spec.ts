import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { choose, enter, findSetting, showTab, startWithCameraPanel, telemetry } from "./support/camera-panel";
import { expectAccessible, imageOf, pointAt } from "./support/window";
import { expect, test } from "./support/workstation";

test("a Boson's gain changes and is undone, and a file goes to the camera and back", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:boson-320");
  const gain = page.getByRole("group", { name: "Everyday" }).getByRole("group", { name: "Gain mode" });
  await expect(gain.getByRole("combobox")).toHaveText("High");

  await test.step("only what is in view has been read", async () => {
    await showTab(page, "Traffic");
    await page.getByLabel("Filter the traffic").fill("bosonGetGainMode");
    await expect(page.getByRole("button", { name: /bosonGetGainMode/ }).first()).toBeVisible();
    await page.getByLabel("Filter the traffic").fill("agcGet");
    await expect(page.getByText(/^0 of \d+ requests/)).toBeVisible();
  });

  await choose(gain, "Low");
  await expect(gain.getByRole("img", { name: "Not the default" })).toBeVisible();
  await expect(await telemetry(page, "Status", "Gain mode")).toHaveText("low");
  await showTab(page, "Camera");
  await page.getByRole("button", { name: "Undo: Gain mode" }).click();
  await expect(gain.getByRole("combobox")).toHaveText("High");
  await expect(await telemetry(page, "Status", "Gain mode")).toHaveText("high");

  const path = join(workstation.dataFolder, "notes.bin");
  const content = Buffer.from(Array.from({ length: 700 }, (_, at) => at % 251));
  writeFileSync(path, content);
  const dialog = page.getByRole("dialog");
  await (await findSetting(page, "files.upload")).getByRole("button", { name: "Run…" }).click();
  await dialog.getByRole("textbox", { name: "Name" }).fill("notes.bin");
  await workstation.chooseFile(path, () => dialog.getByRole("button", { name: "choose a file" }).click());
  await expect(dialog).toContainText("notes.bin");
  await dialog.getByRole("button", { name: "Run" }).click();
  await page.getByRole("button", { name: "Go ahead" }).click();
  await expect(dialog.getByRole("status")).toContainText("Stored 700 bytes");
  await dialog.getByRole("button", { name: "Done" }).click();
  await (await findSetting(page, "files.download")).getByRole("button", { name: "Run…" }).click();
  await dialog.getByRole("textbox", { name: "Name" }).fill("notes.bin");
  expect(readFileSync(await workstation.saved(() => page.keyboard.press("Enter")))).toEqual(content);
});

test("a Lepton's AGC takes the temperatures away, and its other settings explain themselves", async ({
  workstation,
}) => {
  const page = await startWithCameraPanel(workstation, "sim:lepton-3.5");
  const agc = page.getByRole("switch", { name: "AGC" });
  await agc.click();
  await expect(page.getByText("No temperatures. AGC is on")).toBeVisible();
  await page.getByRole("button", { name: "Switch AGC off" }).click();
  await expect(page.getByText("No temperatures.")).toBeHidden();
  await expect(agc).not.toBeChecked();

  await test.step("a setting that does not apply says why, and follows the unit", async () => {
    const threshold = await findSetting(page, "gain.toLowTemperature");
    await expect(threshold.getByRole("textbox")).toBeDisabled();
    await expect(threshold).toContainText("Applies only in automatic gain mode.");
    await choose(await findSetting(page, "gain.mode"), "Automatic");
    await findSetting(page, "gain.toLowTemperature");
    await page.getByRole("radio", { name: "°F" }).click();
    await enter(threshold.getByRole("textbox"), "250");
    await expect(threshold.getByRole("textbox")).toHaveValue("249.80");
    await threshold.getByRole("button", { name: "Temperature for low gain" }).click();
    await expect(threshold).toContainText("Default: 239.00 °F");
    await expectAccessible(page);
    await threshold.getByRole("button", { name: "Reset" }).click();
    await expect(threshold.getByRole("textbox")).toHaveValue("239.00");
  });

  await test.step("a refusal appears beside the control", async () => {
    const reflection = await findSetting(page, "radiometry.windowReflection");
    await enter(reflection.getByRole("textbox"), "0.5");
    await expect(reflection.getByRole("alert")).toContainText(/reflect/i);
    await expect(reflection.getByRole("textbox")).toHaveValue("0");
  });

  await test.step("a region is drawn on the image, and undone by key", async () => {
    const spot = await findSetting(page, "spot.region");
    const numbers = () => spot.getByRole("textbox").evaluateAll((all) => all.map((each) => each.getAttribute("value")));
    await spot.getByRole("button", { name: "Draw" }).click();
    await pointAt(page, { x: 59, y: 49 });
    await page.mouse.down();
    await pointAt(page, { x: 20, y: 30 });
    await page.mouse.up();
    await expect(page.getByRole("button", { name: "Undo: Region" })).toBeEnabled();
    expect(await numbers()).toEqual(["20", "30", "40", "20"]);
    await spot.getByRole("button", { name: "Draw" }).press("ControlOrMeta+z");
    await expect.poll(numbers).toEqual(["79", "59", "2", "2"]);
  });

  await test.step("harm needs a confirmation that names it", async () => {
    const shutdown = (await findSetting(page, "overtemperature.shutdown")).getByRole("switch");
    await shutdown.click();
    await expect(page.getByRole("dialog")).toContainText("can damage it for good");
    await page.keyboard.press("Enter");
    await expect(shutdown).toBeChecked();
    await (await findSetting(page, "defaults.save")).getByRole("button", { name: "Run…" }).click();
    await expect(page.getByRole("dialog")).toContainText("one-time memory");
    await page.getByRole("button", { name: "Cancel" }).click();
    await expect(await findSetting(page, "defaults.written")).toContainText("Off");
  });

  await page.getByLabel("Search settings").clear();
  await page.getByRole("button", { name: "Only what differs" }).click();
  await expect(page.locator('[data-setting="gain.mode"]')).toBeVisible();
  await expect(page.locator('[data-setting="ffc.mode"]')).toBeHidden();
});

test("a phyCAM's window bounds its temperatures, and a crop restarts the video", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:vm-051");
  const limit = (name: string) => page.getByRole("textbox", { name });
  await expect(limit("Upper limit")).toBeDisabled();
  await choose(page.getByRole("group", { name: "Window mode" }), "Manual");
  await enter(limit("Lower limit"), "10.05");
  await enter(limit("Upper limit"), "40.05");
  await expect(await telemetry(page, "Window", "Lower limit")).toHaveText("10.05 °C");
  await expect(await telemetry(page, "Window", "Upper limit")).toHaveText("40.05 °C");
  // The blackbody, at 50 °C.
  await pointAt(page, { x: 70, y: 16 });
  await expect(page.getByTestId("cursor-reading")).toContainText(/≥ 40\.0/);

  const crop = await findSetting(page, "crop.region");
  await enter(crop.getByRole("textbox", { name: "Crop x" }), "40");
  await expect(imageOf(page)).toHaveAttribute("width", "40");
  await crop.getByRole("button", { name: "Draw" }).click();
  await pointAt(page, { x: 10, y: 8 });
  await page.mouse.down();
  await pointAt(page, { x: 29, y: 23 });
  await page.mouse.up();
  await expect(imageOf(page)).toHaveAttribute("width", "20");
  await expect(crop.getByRole("textbox", { name: "Crop x" })).toHaveValue("50");
});

test("a setting that cannot be read back is unknown until it is written", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:c256");
  const gain = await findSetting(page, "gain.mode");
  await expect(gain.getByRole("combobox")).toHaveText("Unknown");
  for (const name of ["Unverified", "Write-only"]) await expect(gain.getByRole("img", { name })).toBeVisible();
  await choose(gain, "Low");
  await expect(gain).toHaveAttribute("aria-busy", "false");
  await expect(gain.getByRole("combobox")).toHaveText("Low");
});
