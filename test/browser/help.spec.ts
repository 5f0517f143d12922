import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startGraybody } from "../support/built-program";
import { imageShown } from "./support/regions";
import { chooseFromMenu, expectAccessible } from "./support/window";
import { expect, inElectron, test } from "./support/workstation";

test("diagnostics name the camera and a fault of the page, and are copied", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  await imageShown(page);
  workstation.tolerate(/made-up fault/);
  await page.evaluate(() => reportError(new Error("made-up fault")));
  const log = () => readFileSync(join(workstation.dataFolder, "state/logs/graybody.log"), "utf8");
  await expect.poll(log).toContain("made-up fault");

  await chooseFromMenu(page, "Diagnostics…");
  await page.getByRole("button", { name: "Copy diagnostics" }).click();
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  await expectAccessible(page);
  await page.evaluate(() => {
    addEventListener("paste", ({ clipboardData }) => Object.assign(window, { pasted: clipboardData!.getData("text") }));
  });
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(() => page.evaluate("window.pasted")).toMatch(/sim:vm-050: live.*In the window: Error: made-up/s);
  expect(await page.evaluate("window.pasted")).not.toContain(new URL(page.url()).searchParams.get("token") ?? "token=");
});

test("the list of shortcuts gives no key to two actions", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  await imageShown(page);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Save a snapshot");
  const keys = await page.getByRole("dialog").getByRole("definition").allInnerTexts();
  expect(keys.length).toBeGreaterThan(40);
  expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
});

test("another computer's workstation opens by its address", async ({ workstation }) => {
  const other = startGraybody([
    "serve",
    "sim:lepton-2.5",
    "--port",
    "0",
    "--data",
    join(workstation.dataFolder, "other"),
  ]);
  try {
    const page = await workstation.start({ source: "sim:vm-050" });
    await chooseFromMenu(page, "Connect to another computer…");
    await page.getByRole("textbox", { name: "Address" }).fill("the board");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("address");
    await expectAccessible(page);
    await page.getByRole("textbox", { name: "Address" }).fill(await other.firstLine());
    const opened = inElectron ? undefined : page.context().waitForEvent("page");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toBeHidden();
    if (opened) await expect((await opened).getByRole("button", { name: /^Source: Lepton 2.5/ })).toBeVisible();
  } finally {
    await other.stop();
  }
});
