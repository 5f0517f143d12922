import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { graybody } from "../support/built-program";
import { hill, recordingOf } from "../watch/support/scenes";
import { button } from "./support/plots";
import { fieldOf, imageShown, placeSpot, readingOf, regionLabel, showPanel, typeInto } from "./support/regions";
import { chooseFromMenu } from "./support/window";
import { expect, test } from "./support/workstation";

test("regions, parameters, alarms and layout come back after a restart, for that camera alone", async ({
  workstation,
}) => {
  let page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await placeSpot(page, { x: 139, y: 30 });
  await showPanel(page, "Radiometry");
  await typeInto(page, "Emissivity", 0.8);
  await button(page, "Select").focus();
  await page.keyboard.press("Shift+A");
  await typeInto(page, "Limit", 30);
  await expect(page.getByRole("list", { name: "Alarms" })).toContainText("Spot 1 above 30.00 °C");

  page = await workstation.restart();
  await expect(regionLabel(page, "Spot 1")).toBeVisible();
  await expect(fieldOf(page, "Emissivity")).toHaveValue(/^0\.80*$/);
  await expect(page.getByRole("list", { name: "Alarms" })).toContainText("Raised");
  await button(page, "phyCAM VM-050").click();
  await expect(page.getByText("No alarms")).toBeVisible();
  await expect(regionLabel(page, "Spot 1")).toBeHidden();
});

test("a saved workspace gives the window's reading on the command line, and loads in one undoable step", async ({
  workstation,
}) => {
  const recording = recordingOf(workstation.dataFolder, hill(1));
  const page = await workstation.start({ source: recording });
  await imageShown(page);
  await placeSpot(page, { x: 9, y: 3 });
  await typeInto(page, "Own emissivity", 0.7);
  await expect.poll(() => readingOf(page, "Spot 1")).toBeGreaterThan(30);
  const saved = await workstation.saved(() => page.keyboard.press("ControlOrMeta+s"));
  const { regions } = JSON.parse((await graybody(["measure", recording, "--workspace", saved, "--json"])).stdout);
  expect(regions[0].mean).toBeCloseTo(await readingOf(page, "Spot 1"), 2);

  const load = (path: string) => workstation.chooseFile(path, () => chooseFromMenu(page, "Load a workspace"));
  const damaged = join(workstation.dataFolder, "damaged.json");
  writeFileSync(damaged, readFileSync(saved, "utf8").slice(0, 90));
  await load(damaged);
  await expect(page.getByText(/damaged.json is not valid JSON/).first()).toBeVisible();
  await expect(regionLabel(page, "Spot 1")).toBeVisible();
  await load("test/fixtures/workspace-v1-full.json");
  await expect(regionLabel(page, "Regulator")).toBeVisible();
  await expect(page.getByRole("list", { name: "Alarms" })).toContainText("Overheating");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(regionLabel(page, "Spot 1")).toBeVisible();
  await expect(regionLabel(page, "Regulator")).toBeHidden();

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText(
    /Add an alarm.*Save the workspace|Save the workspace.*Add an alarm/,
  );
});
