import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findSetting, startWithCameraPanel } from "./support/camera-panel";
import { chooseFromMenu, expectAccessible } from "./support/window";
import { expect, test } from "./support/workstation";

test("a profile is saved, edited by hand, previewed, applied, undone and compared", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:lepton-3.5");
  const gain = (await findSetting(page, "gain.mode")).getByRole("combobox");
  const saved = await workstation.saved(() => chooseFromMenu(page, "Save the settings as a profile"));
  const edited = join(workstation.dataFolder, "edited.json");
  const text = readFileSync(saved, "utf8")
    .replace('"gain.mode": "high"', '"Gain.Mode": "LOW", "gain.speed": 3')
    .replace('"ffc.period": 180', '"ffc.period": 240')
    .replace('"overtemperature.shutdown": true', '"overtemperature.shutdown": false');
  writeFileSync(edited, `\uFEFF${text.replaceAll("\n", "\r\n")}`);

  await workstation.chooseFile(edited, () => chooseFromMenu(page, "Compare or apply a profile"));
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("status")).toContainText("2 to change, 2 refused");
  await expect(dialog.getByRole("row", { name: /Gain mode/ })).toContainText(/High\s*Low\s*To change/);
  await expect(dialog.getByRole("row", { name: /^gain\.speed/ })).toContainText(/line \d+.*has no setting/);
  await expect(dialog.getByRole("row", { name: /overtemperature/ })).toContainText("No profile applies this");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Apply 2 changes" }).click();
  await expect(dialog.getByRole("status")).toContainText("2 applied, 2 refused");
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(gain).toHaveText("Low");
  await page.getByRole("button", { name: "Undo: 2 settings" }).click();
  await expect(gain).toHaveText("High");

  await chooseFromMenu(page, "Compare two profiles");
  await workstation.chooseFile(saved, () => dialog.getByRole("button", { name: "Choose the first" }).click());
  await workstation.chooseFile(edited, () => dialog.getByRole("button", { name: "Choose the second" }).click());
  await expect(dialog.getByRole("rowheader")).toHaveText([
    "ffc.period",
    "gain.mode",
    "overtemperature.shutdown",
    "gain.speed",
  ]);
  await expectAccessible(page);
});
