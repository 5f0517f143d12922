import type { Locator, Page } from "@playwright/test";
import type { Workstation } from "./workstation";

export const showTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

export async function startWithCameraPanel(workstation: Workstation, source: string) {
  const page = await workstation.start({ source });
  await showTab(page, "Camera");
  return page;
}

/** Searches for a setting or an action, and gives its row. */
export async function findSetting(page: Page, id: string) {
  await showTab(page, "Camera");
  await page.getByRole("radio", { name: "Settings" }).click();
  await page.getByLabel("Search settings").fill(id);
  await page.getByRole("group", { name: "Everyday" }).waitFor({ state: "detached" });
  return page.locator(`[data-setting="${id}"]`);
}

export async function choose(row: Locator, option: string) {
  await row.getByRole("combobox").click();
  await row.page().getByRole("option", { name: option, exact: true }).click();
}

export async function enter(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
}

/** Brings the Telemetry panel to the front. */
export async function telemetry(page: Page, group: string, label: string) {
  await showTab(page, "Telemetry");
  return page.getByRole("group", { name: group, exact: true }).locator(`dt:text-is("${label}") + dd`);
}
