import type { Page } from "@playwright/test";
import { imageShown, showPanel } from "./regions";
import { chooseOption } from "./window";

export async function openTask(page: Page, task: string) {
  await imageShown(page);
  await showPanel(page, "Analysis");
  await chooseOption(page, "Task", task);
}

export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

export const figureRow = (page: Page, name: string) =>
  page
    .getByRole("tabpanel", { name: "Analysis" })
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name: new RegExp(`^${name}( \\d+, \\d+)?$`) }) });

/** The first number after a row's label. */
export async function figure(page: Page, name: string) {
  return Number.parseFloat((await figureRow(page, name).getByRole("cell").first().innerText()).replace("−", "-"));
}
