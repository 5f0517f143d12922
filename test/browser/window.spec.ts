import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Page } from "@playwright/test";
import { graybody } from "../support/built-program";
import {
  chooseFromMenu,
  chooseOption,
  expectAccessible,
  expectUnderCursor,
  imageOf,
  pixelOnPage,
  pointAt,
} from "./support/window";
import { expect, inElectron, test, type Workstation } from "./support/workstation";

const [WIDTH, HEIGHT] = [40, 30];
const celsiusAt = (x: number, y: number) => 20 + x + y / 100;

function write({ dataFolder }: Workstation, name: string, content: string | Uint8Array) {
  const path = join(dataFolder, name);
  writeFileSync(path, content);
  return path;
}

const rows = () => Array.from({ length: HEIGHT }, (_, y) => Array.from({ length: WIDTH }, (_, x) => celsiusAt(x, y)));
const matrix = () => ["Unit: °C", ...rows().map((row) => row.map((value) => value.toFixed(2)).join())].join("\n");
const centikelvin = () =>
  new Uint8Array(Uint16Array.from(rows().flat(), (value) => Math.round(value * 100 + 27_315)).buffer);

async function pixelWidthOnPage(page: Page) {
  return (await pixelOnPage(page, { x: 1, y: 0 })).x - (await pixelOnPage(page, { x: 0, y: 0 })).x;
}

test("a file opens by dialog, reads in three units, and is back after a restart", async ({ workstation }) => {
  let page = await workstation.start({ source: "sim:vm-050" });
  await workstation.chooseFile(write(workstation, "plate.csv", matrix()), () => chooseFromMenu(page, "Open a file…"));
  await expectUnderCursor(page, { x: 5, y: 7 }, 25.07, 0.001);
  await expectAccessible(page);
  await page.getByRole("radio", { name: "°F" }).click();
  await expectUnderCursor(page, { x: 5, y: 7 }, 77.13, 0.001);
  await page.getByRole("radio", { name: "K", exact: true }).click();
  await expectUnderCursor(page, { x: 5, y: 7 }, 298.22, 0.001);

  page = await workstation.restart();
  await expect(page.getByRole("button", { name: "Source: plate.csv" })).toBeVisible();
  await expectUnderCursor(page, { x: 5, y: 7 }, 298.22, 0.001);
});

test("a dropped file opens, and one without temperatures is refused in words", async ({ workstation }) => {
  test.skip(inElectron, "A file made by a page has no path, which the desktop needs.");
  const page = await workstation.start({ source: "sim:vm-050" });
  await expect(imageOf(page)).toBeVisible();
  const drop = async (name: string, bytes: Uint8Array) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, [...bytes]] as const,
    );
    await page.dispatchEvent("body", "dragover", { dataTransfer });
    await expect(page.getByText("Drop to open")).toBeVisible();
    await page.dispatchEvent("body", "drop", { dataTransfer });
  };
  await drop("dropped.csv", Buffer.from(matrix()));
  await expectUnderCursor(page, { x: 30, y: 2 }, 50.02, 0.001);

  const { encode } = (await import("jpeg-js")).default;
  await drop("holiday.jpg", encode({ width: 8, height: 8, data: Buffer.alloc(256, 128) }).data);
  await expect(page.getByText(/holiday\.jpg.*no temperature data/i).first()).toBeVisible();
  await expect(page.getByRole("button", { name: "Source: dropped.csv" })).toBeVisible();
});

test("a file without a header asks for its layout and scale, with a preview", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  await workstation.chooseFile(write(workstation, "grab.bin", centikelvin()), () =>
    chooseFromMenu(page, "Open a file…"),
  );
  const dialog = page.getByRole("dialog", { name: /Read grab\.bin as raw data/ });
  await expect(dialog.getByRole("button", { name: "Open" })).toBeDisabled();
  await dialog.getByLabel("Options").fill(`size=${WIDTH}x${HEIGHT}`);
  await chooseOption(page, "Scale, per count", /^0\.01 K/);
  await expect(dialog).toContainText("59.29");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Open" }).click();
  await expectUnderCursor(page, { x: 39, y: 29 }, 59.29, 0.001);
});

test("a headerless file of a usual size is offered at that size", async ({ workstation }) => {
  const page = await workstation.start({ source: "sim:vm-050" });
  // Four frames of a slope, which would also fill one frame of 320x240 or sixteen of 80x60.
  const counts = Uint16Array.from(
    { length: 4 * 160 * 120 },
    (_, at) => 29_000 + 7 * (at % 160) + 3 * Math.floor(at / 160),
  );
  await workstation.chooseFile(write(workstation, "grab.y16", counts), () => chooseFromMenu(page, "Open a file…"));
  await expect(page.getByRole("dialog").getByLabel("Options")).toHaveValue("size=160x120");
  await expect(page.getByRole("dialog")).toContainText("4 frames");
});

test("the image zooms about the cursor, pans by dragging, and fits again", async ({ workstation }) => {
  const page = await workstation.start({ source: write(workstation, "plate.csv", matrix()) });
  const pixel = { x: 18, y: 14 };
  await expectUnderCursor(page, pixel, 38.14, 0.001);
  const [fitted, before] = [await pixelWidthOnPage(page), await pixelOnPage(page, pixel)];
  await page.mouse.wheel(0, -600);
  await expect.poll(() => pixelWidthOnPage(page)).toBeCloseTo(fitted * 4, 1);
  const after = await pixelOnPage(page, pixel);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(4);

  await pointAt(page, pixel);
  await page.mouse.down();
  await page.mouse.move(after.x + 80, after.y + 40, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await pixelOnPage(page, pixel)).x - after.x).toBeCloseTo(80, -0.5);
  await expectUnderCursor(page, pixel, 38.14, 0.001);

  await page.keyboard.press("0");
  await expect.poll(() => pixelWidthOnPage(page)).toBeCloseTo(fitted, 1);
  await page.keyboard.press("+");
  await expect.poll(() => pixelWidthOnPage(page)).toBeCloseTo(fitted * 1.5, 1);
});

test("one key saves a snapshot in the chosen format, and never over an earlier one", async ({ workstation }) => {
  const page = await workstation.start({ source: write(workstation, "plate.csv", matrix()) });
  await expect(imageOf(page)).toBeVisible();
  const captures = () =>
    readdirSync(workstation.dataFolder, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.(jpg|npy)$/.test(name),
    );
  await page.keyboard.press("s");
  await expect.poll(captures).toHaveLength(1);
  await page.keyboard.press("s");
  await expect.poll(captures).toHaveLength(2);
  const { stdout } = await graybody([
    "measure",
    join(workstation.dataFolder, captures()[0]!),
    "--spot",
    "5,7",
    "--json",
  ]);
  expect(JSON.parse(stdout).spots[0].value).toBeCloseTo(25.07, 1.7);

  await page.getByRole("button", { name: "Snapshot options" }).click();
  await page.getByText(".npy", { exact: true }).click();
  await page.getByRole("button", { name: "Snapshot", exact: true }).click();
  await expect.poll(captures).toHaveLength(3);
  const npy = captures().find((name) => name.endsWith(".npy"))!;
  expect(readFileSync(join(workstation.dataFolder, npy), "latin1")).toContain("'shape': (30, 40)");
  await expect(page.getByText(`Saved ${basename(npy)}`).first()).toBeVisible();
});

test("with nothing open the window says what to do, and the theme is remembered", async ({ workstation }) => {
  let page = await workstation.start({ source: "sim:vm-050" });
  await expect(imageOf(page)).toBeVisible();
  await chooseFromMenu(page, "Close the source");
  await expect(page.getByText("Nothing is open")).toBeVisible();
  await expectAccessible(page);
  const theme = await page.locator("html").getAttribute("data-theme");
  await chooseFromMenu(page, "Switch between dark and light");
  const other = theme === "dark" ? "light" : "dark";
  await expect(page.locator("html")).toHaveAttribute("data-theme", other);
  await page.getByRole("button", { name: "Try a simulated camera" }).click();
  await expect(imageOf(page)).toBeVisible();
  page = await workstation.restart({ source: "sim:vm-050" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", other);
});
