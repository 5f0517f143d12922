import { readFileSync } from "node:fs";
import { enter, findSetting, showTab, startWithCameraPanel } from "./support/camera-panel";
import { expectAccessible } from "./support/window";
import { expect, test } from "./support/workstation";

test("a register's bit is edited, and the traffic shows and exports the write", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:vm-050");
  const mirror = await findSetting(page, "mirror.horizontal");
  await mirror.getByRole("button", { name: "Mirror left to right" }).click();
  await mirror.getByRole("button", { name: "Show the register" }).click();
  const register = page.getByRole("group", { name: "CONTROL3" });
  await expect(register.getByRole("textbox", { name: "Hex" })).toHaveValue(/^.. 00$/);
  await enter(register.getByRole("textbox", { name: "Test pattern" }), "16");
  await expect(register.getByRole("alert")).toHaveText("Test pattern takes a whole number from 0 to 15.");
  await register.getByRole("switch", { name: "Mirror X bit 4" }).click();
  await expect(register.getByRole("textbox", { name: "Hex" })).toHaveValue(/^.. 10$/);
  await register.getByRole("button", { name: "Write" }).click();
  await expect(register.getByRole("status")).toContainText("Written");

  await showTab(page, "Traffic");
  await page.getByLabel("Filter the traffic").fill("write CONTROL3");
  await expect(page.getByText(/^1 of \d+ requests, 0 failed/)).toBeVisible();
  await expectAccessible(page);
  const path = await workstation.saved(() => page.getByRole("button", { name: "Export the traffic" }).click());
  expect(readFileSync(path, "utf8")).toMatch(/reply_hex\r\n20[^,]+Z,[\d.]+,true,"write CONTROL3.*,04 .. 10,.*\r\n$/);
  await page.getByRole("button", { name: /write CONTROL3/ }).click();
  await expect(page.getByRole("dialog")).toContainText(/04 .. 10/);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Clear the list" }).click();
  await expect(page.getByRole("button", { name: /write CONTROL3/ })).toBeHidden();

  await expect((await findSetting(page, "mirror.horizontal")).getByRole("switch")).toBeChecked();
});

test("the console sends a line, recalls it, and asks before harm", async ({ workstation }) => {
  const page = await startWithCameraPanel(workstation, "sim:lepton-3.5");
  await page.getByRole("radio", { name: "Console" }).click();
  const command = page.getByRole("textbox", { name: "Command" });
  const replies = page.getByRole("log", { name: "Replies" });
  await enter(command, "set agc.enable 01 00 00 00");
  await expect(page.getByText("No temperatures. AGC is on")).toBeVisible();
  await expect(replies).toContainText("set agc.enable");
  await command.press("ArrowUp");
  await expect(command).toHaveValue("set agc.enable 01 00 00 00");
  await enter(command, "run oem.userDefaults");
  await expect(page.getByRole("dialog")).toContainText("one-time memory");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(replies).toContainText("Not sent.");
  await expectAccessible(page);
  await expect(await findSetting(page, "defaults.written")).toContainText("Off");
});
