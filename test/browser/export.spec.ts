import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { graybody } from "../support/built-program";
import { lacks } from "../support/outside-tools";
import { imageShown, placeSpot } from "./support/regions";
import { warmingRecording } from "./support/warming-recording";
import { chooseFromMenu, chooseOption, expectAccessible } from "./support/window";
import { expect, inElectron, test, type Workstation } from "./support/workstation";

const press = (page: Page, name: string) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
const measured = async (...args: string[]) => JSON.parse((await graybody(["measure", "--json", ...args])).stdout);

async function openExport(page: Page, format: RegExp) {
  await page.keyboard.press("ControlOrMeta+e");
  await chooseOption(page, "Format", format);
}

/** With its in point at frame 10 and its out point at frame 30. */
async function startOnRecording(workstation: Workstation) {
  const page = await workstation.start({ source: warmingRecording(workstation.dataFolder) });
  await imageShown(page);
  for (const [key, index] of [
    ["", 10],
    ["i", 20],
    ["", 30],
  ] as const) {
    if (key) await page.keyboard.press(key);
    await page.keyboard.press("Shift+ArrowRight");
    await expect(page.getByRole("slider", { name: "Position" })).toHaveAttribute("aria-valuenow", String(index));
  }
  await page.keyboard.press("o");
  return page;
}

test("a range, one frame, numbered files and readings are exported from a recording", async ({ workstation }) => {
  const page = await startOnRecording(workstation);
  await placeSpot(page, { x: 3, y: 3 });
  await openExport(page, /TIFF/);
  await expect(page.getByRole("dialog")).toContainText("21 frames");
  await expectAccessible(page);
  expect(await measured(await workstation.saved(() => press(page, "Export")))).toMatchObject({ frames: 21, mean: 30 });

  await openExport(page, /Radiometric JPEG/);
  expect((await measured(await workstation.saved(() => press(page, "Export")))).mean).toBeCloseTo(50, 2);

  await openExport(page, /Readings/);
  await page.getByRole("radio", { name: "All" }).click();
  const rows = readFileSync(await workstation.saved(() => press(page, "Export")), "utf8")
    .trim()
    .split("\n");
  expect(rows).toHaveLength(102);
  expect(rows[0]).toContain("Spot 1 (°C)");
  expect(rows[101]).toContain(",10.000,100,120.000,120.000,120.000,120.000,");

  if (inElectron) return;
  await openExport(page, /CSV table/);
  await page.getByRole("radio", { name: "In to out" }).click();
  await press(page, "Export");
  await expect(page.getByText(/^Saved 21 files in /)).toBeVisible();
  const folder = join(workstation.dataFolder, "captures/warming");
  expect(readdirSync(folder)[0]).toBe("warming-000010.csv");
  expect(await measured(folder, "--frame", "20")).toMatchObject({ frames: 21, mean: 50 });
});

function probe(path: string) {
  const entries = "stream=codec_name,width,height,nb_read_frames:format=format_name,duration";
  const args = ["-v", "error", "-count_frames", "-show_entries", entries, "-of", "json", path];
  const { streams, format } = JSON.parse(execFileSync("ffprobe", args, { encoding: "utf8" }));
  return { ...streams[0], ...format };
}

test("videos hold the range at its pace, with the regions drawn", async ({ workstation }) => {
  test.skip(lacks("ffprobe") || process.platform !== "linux", "needs ffprobe");
  const page = await startOnRecording(workstation);
  await openExport(page, /MP4/);
  await page.getByRole("textbox", { name: "Speed" }).fill("2");
  const plain = await workstation.saved(() => press(page, "Export"));
  expect(probe(plain)).toMatchObject({ nb_read_frames: "21", width: 1200, format_name: expect.stringMatching(/mp4/) });
  expect(Number(probe(plain).duration)).toBeCloseTo(1.05, 1);
  await expect(page.getByRole("slider", { name: "Position" })).toHaveAttribute("aria-valuenow", "30");

  await placeSpot(page, { x: 8, y: 6 });
  await openExport(page, /WebM/);
  const marked = await workstation.saved(() => press(page, "Export"));
  expect(probe(marked)).toMatchObject({ nb_read_frames: "21", format_name: expect.stringMatching(/webm/) });

  // The image is of one temperature, so whatever varies around its middle is drawn over it.
  const spread = (path: string) => {
    const crop = ["-vf", "crop=200:200:470:340", "-frames:v", "1", "-f", "rawvideo", "-pix_fmt", "gray", "-"];
    const levels = execFileSync("ffmpeg", ["-v", "error", "-i", path, ...crop]).toSorted();
    return levels.at(-1)! - levels[0]!;
  };
  expect(spread(plain)).toBeLessThan(10);
  expect(spread(marked)).toBeGreaterThan(80);
});

test("a camera gives its current frame or a video, which can be cancelled", async ({ workstation }) => {
  test.skip(lacks("ffprobe") || process.platform !== "linux", "needs ffprobe");
  const page = await workstation.start({ source: "sim:vm-050" });
  await imageShown(page);
  await openExport(page, /NumPy/);
  expect(await measured(await workstation.saved(() => press(page, "Export")))).toMatchObject({ width: 32, frames: 1 });

  await openExport(page, /WebM/);
  await page.getByRole("textbox", { name: "Length" }).fill("600");
  await press(page, "Export");
  await expect(page.getByRole("progressbar", { name: "Exporting" })).toBeVisible();
  await press(page, "Cancel");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await page.getByRole("textbox", { name: "Length" }).fill("2");
  const video = probe(await workstation.saved(() => press(page, "Export")));
  expect(Number(video.nb_read_frames)).toBeGreaterThan(1);
});

test("a folder is converted, and the file that fails is named", async ({ workstation }) => {
  const folder = join(workstation.dataFolder, "survey");
  mkdirSync(folder);
  writeFileSync(join(folder, "a.csv"), "Unit: °C\n20,21\n22,23\n");
  copyFileSync(join(folder, "a.csv"), join(folder, "b.csv"));
  writeFileSync(join(folder, "holiday.jpg"), "\xff\xd8\xff\xd9", "latin1");
  const page = await workstation.start({ source: "sim:vm-050" });
  await chooseFromMenu(page, "Convert a folder…");
  await workstation.chooseFile(folder, () => page.getByRole("button", { name: "Choose a folder…" }).click());
  await chooseOption(page, "Format", /NumPy/);
  await expectAccessible(page);
  await press(page, "Convert");
  await expect(page.getByRole("dialog", { name: "Converted 2 of 3 files" })).toContainText("holiday.jpg");
  const into = join(workstation.dataFolder, "captures/survey_npy");
  expect(readdirSync(into)).toEqual(["a.npy", "a.npy.graybody.json", "b.npy", "b.npy.graybody.json"]);
  expect((await measured(join(into, "b.npy"))).mean).toBeCloseTo(21.5, 2);
});
