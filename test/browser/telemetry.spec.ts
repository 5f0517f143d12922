import { readdirSync } from "node:fs";
import { join } from "node:path";
import { button, csvRows, traces } from "./support/plots";
import { fieldOf, imageShown, showPanel } from "./support/regions";
import { expectAccessible } from "./support/window";
import { expect, test } from "./support/workstation";

test("telemetry values are plotted, logged and alarmed on, each in its own unit", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:lepton-3.5" });
  await imageShown(page);
  await showPanel(page, "Telemetry");
  await button(page, "Follow Sensor temperature").dblclick();
  await button(page, "Follow Time since boot").click();
  const followed = page.getByRole("group", { name: "Sensor temperature" });
  await expect(followed).toContainText(/30\.\d\d °C/);
  await expect(followed).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  const latest = async (line: string) => (await traces(page)).find(({ name }) => name === line)?.y.at(-1) ?? 0;
  await expect.poll(async () => Math.abs((await latest("Sensor temperature")) - 30)).toBeLessThan(1);
  await expect.poll(() => latest("Time since boot")).toBeGreaterThan(1000);

  await button(page, "Log readings").click();
  await button(page, "Start logging").click();
  await expect(button(page, "Stop logging")).toBeVisible();
  await page.keyboard.press("Escape");
  await followed.getByRole("button", { name: "Add an alarm on it" }).click();
  await expect(page.getByRole("dialog")).toContainText(/Now 30\.\d\d °C/);
  await fieldOf(page, "Limit").click({ clickCount: 3 });
  await page.waitForTimeout(400);
  await page.keyboard.type("25", { delay: 80 });
  await button(page, "Add").click();
  await expect(page.getByText("Alarm. Sensor temperature above 25.00 °C")).toBeVisible();

  const folder = join(workstation.dataFolder, "logs");
  const rows = () => csvRows(join(folder, readdirSync(folder).find((name) => name.endsWith(".csv"))!));
  await expect.poll(() => String(rows())).toContain("Alarm: Sensor temperature");
  const headings = rows()[0]!;
  expect(headings.slice(5, 8)).toEqual(["Image min (°C)", "Sensor temperature (°C)", "Time since boot (ms)"]);
  expect(Math.abs(Number(rows()[1]![6]) - 30)).toBeLessThan(1);

  await followed.getByRole("button", { name: "Stop following it" }).click();
  await expect(page.getByText(/Not being watched.*not followed/)).toBeVisible();
});
