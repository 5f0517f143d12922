import type { Locator, Page } from "@playwright/test";
import { openTask, press } from "./support/analysis-panel";
import { findSetting } from "./support/camera-panel";
import { clickPixel, fieldOf, imageShown, placeSpot, regionLabel, showPanel } from "./support/regions";
import { chooseOption } from "./support/window";
import { expect, test, type Workstation } from "./support/workstation";

/** Long enough for a live value to change several times. */
const PAUSE_MS = 600;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const notices = (page: Page) => page.getByRole("region", { name: "Notices" });
const strip = (page: Page) => page.getByRole("region", { name: "Recording" });

async function live(workstation: Workstation, source = "sim:lepton-3.5") {
  const page = await workstation.start({ source });
  await imageShown(page);
  return page;
}

/** Clicks, thinks and types, as a person does. */
async function typeSlowly(page: Page, name: string, text: string) {
  await fieldOf(page, name).click();
  await page.waitForTimeout(PAUSE_MS);
  await page.keyboard.type(text, { delay: 120 });
}

/** With time between the clicks for the window to put something else under the pointer. */
async function doubleClickSlowly(page: Page, target: Locator) {
  await target.hover();
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await page.waitForTimeout(200);
  }
}

test("a field on a live camera takes what is typed, however it is left", async ({ workstation }) => {
  const page = await live(workstation);
  await showPanel(page, "Image");
  await typeSlowly(page, "Top", "80");
  await page.keyboard.press("Enter");
  await expect(fieldOf(page, "Top")).toHaveValue("80.00");
  await typeSlowly(page, "Bottom", "50 °F");
  await page.keyboard.press("Tab");
  await expect(fieldOf(page, "Bottom")).toHaveValue("10.00");
  await typeSlowly(page, "Top", "-273.15\n");
  await expect(page.getByRole("alert")).toHaveText("Enter a number from -272.15 to 100000 °C.");
  await page.keyboard.press("Escape");
  await typeSlowly(page, "Top", "-270\n");
  await expect(fieldOf(page, "Bottom")).toHaveValue("-273.15");

  await showPanel(page, "Measure");
  await placeSpot(page, { x: 40, y: 60 });
  await typeSlowly(page, "Own emissivity", "0,5");
  await clickPixel(page, { x: 140, y: 110 });
  await expect(fieldOf(page, "Own emissivity")).toBeHidden();
  await page.keyboard.press("N");
  await expect(fieldOf(page, "Own emissivity")).toHaveValue("0.500");
  await typeSlowly(page, "Name", "U1");
  await clickPixel(page, { x: 140, y: 110 });
  await expect(regionLabel(page, "U1")).toBeVisible();

  await page.keyboard.press("N");
  await typeSlowly(page, "Own emissivity", "5");
  await clickPixel(page, { x: 140, y: 110 });
  await expect(notices(page)).toContainText('Own emissivity was not changed to "5".');
});

test("an action goes to a refused field instead of running with the old value", async ({ workstation }) => {
  const page = await live(workstation);
  const expectHeldBack = async (action: string, field: string) => {
    await press(page, action);
    await page.waitForTimeout(PAUSE_MS);
    await expect(fieldOf(page, field)).toBeFocused();
    await expect(fieldOf(page, field)).toHaveAttribute("aria-invalid", "true");
  };

  await press(page, "Recording options");
  await typeSlowly(page, "Length", "3 m");
  await expectHeldBack("Record", "Length");
  await expect(strip(page)).toBeHidden();
  await page.keyboard.type("2 s", { delay: 120 });
  await press(page, "Record");
  await expect(notices(page)).toContainText("Recorded");

  await press(page, "Log readings");
  await typeSlowly(page, "A row every", "often");
  await expectHeldBack("Start logging", "A row every");
  await page.keyboard.type("5 s");
  await press(page, "Start logging");
  await expect(page.getByRole("dialog", { name: "Log of readings" })).toContainText(/A row every\s*5 s/);
  await press(page, "Stop logging");
  await page.keyboard.press("Escape");

  await page.keyboard.press("ControlOrMeta+e");
  await chooseOption(page, "Format", /WebM/);
  await typeSlowly(page, "Length", "900");
  await expectHeldBack("Export", "Length");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await press(page, "Cancel");

  await openTask(page, "Host calibration");
  await typeSlowly(page, "Blackbody", "15\n");
  await typeSlowly(page, "Blackbody", "45 V");
  await expectHeldBack("Add a reading", "Blackbody");
  await page.keyboard.type("113 °F");
  await press(page, "Add a reading");
  await expect(page.getByRole("table", { name: "Blackbody readings" }).getByRole("rowheader")).toHaveText(["45.00 °C"]);
});

test("a double click does a thing once", async ({ workstation }) => {
  const page = await live(workstation, "sim:lepton-3.5,scene=plate");
  await button(page, "Record").dblclick();
  await expect(strip(page)).toContainText(/[1-9]\d* frames/);
  await button(page, "Add a note").hover();
  await expect(page.getByRole("tooltip")).toContainText(/Shift.*M/);
  await doubleClickSlowly(page, button(page, "Stop"));
  await expect(notices(page)).toContainText("Recorded");
  await expect(strip(page)).toBeHidden();

  await openTask(page, "Lock-in");
  await button(page, "Start").dblclick();
  await expect(page.getByRole("group", { name: "Running" })).toBeVisible();
  await press(page, "Cancel");
  await expect(page.getByRole("alert")).toHaveCount(0);

  await openTask(page, "Host calibration");
  const readings = page.getByRole("table", { name: "Blackbody readings" }).getByRole("rowheader");
  for (const [place, celsius] of ["29", "30", "31"].entries()) {
    await typeSlowly(page, "Blackbody", celsius);
    await press(page, "Add a reading");
    await expect(readings).toHaveCount(place + 1);
  }
  await doubleClickSlowly(page, button(page, "Remove the reading at 30.00 °C"));
  await doubleClickSlowly(page, button(page, "Remove it"));
  await expect(readings).toHaveText(["29.00 °C", "31.00 °C"]);
});

test("undo takes back the last change of any kind and names it, wherever the focus is", async ({ workstation }) => {
  const page = await live(workstation);
  const expectUndone = async (notice: string) => {
    await page.keyboard.press("ControlOrMeta+z");
    await expect(notices(page)).toContainText(notice);
  };
  await placeSpot(page, { x: 40, y: 60 });
  await showPanel(page, "Image");
  await press(page, "Add an isotherm: Above");
  await typeSlowly(page, "Lower limit", "22\n");
  await chooseOption(page, "Kind", "Below");
  await expect(fieldOf(page, "Upper limit")).toHaveValue("22.00");
  await expect(page.getByRole("combobox", { name: "Kind" })).toBeFocused();
  await expectUndone("Undone: Change an isotherm");
  await expect(fieldOf(page, "Lower limit")).toHaveValue("22.00");

  await press(page, "Delete");
  await press(page, "Rotate clockwise");
  const top = (await page.getByRole("slider", { name: "Top of the colour range" }).boundingBox())!;
  await page.mouse.move(top.x + 5, top.y + 5);
  await page.mouse.down();
  await page.mouse.move(top.x + 5, top.y + 80, { steps: 8 });
  await page.mouse.up();
  await typeSlowly(page, "Top", "80\n");
  await page.keyboard.type("9");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(fieldOf(page, "Top")).toHaveValue("80.00");
  await expectUndone("Undone: Change the colour range");
  await expect(fieldOf(page, "Top")).not.toHaveValue("80.00");
  await expectUndone("Undone: Change the colour range");
  await expect(button(page, "Auto range")).toBeVisible();
  await expectUndone("Undone: Rotate the image");
  await expectUndone("Undone: Delete an isotherm");
  await expect(fieldOf(page, "Lower limit")).toHaveValue("22.00");
  await expect(regionLabel(page, "Spot 1")).toBeVisible();
  await press(page, "Menu");
  await page.getByRole("menuitem", { name: "Edit", exact: true }).click();
  await page.getByRole("menuitem", { name: "Redo: Delete an isotherm" }).click();
  await expect(fieldOf(page, "Lower limit")).toBeHidden();

  await openTask(page, "Lock-in");
  await typeSlowly(page, "Frequency", "2 Hz\n");
  await expect(fieldOf(page, "Frequency")).toHaveValue("2");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(fieldOf(page, "Frequency")).toHaveValue("0.5");
  await expect(notices(page)).not.toContainText("Undone");

  await showPanel(page, "Camera");
  const width = (await findSetting(page, "spot.region")).getByRole("textbox").nth(2);
  await width.fill("5");
  await width.press("Enter");
  await expect(button(page, "Undo: Region")).toBeEnabled();
  await expectUndone("Undone on the camera: Region");
  await expect(width).toHaveValue("2");
});

test("an own palette cannot take another's name, and a new isotherm stands out from the palette", async ({
  workstation,
}) => {
  const page = await live(workstation);
  await press(page, "Palette: Iron");
  await page.getByRole("menuitem", { name: "New palette from this one…" }).click();
  await fieldOf(page, "Name").fill("iron");
  await expect(page.getByRole("alert")).toContainText('There is a palette named "iron"');
  await expect(button(page, "Save and use")).toBeDisabled();
  await press(page, "Cancel");

  await press(page, "Palette: Iron");
  await page.getByRole("menuitemradio", { name: "Rainbow", exact: true }).click();
  await showPanel(page, "Image");
  await press(page, "Add an isotherm: Above");
  await press(page, "Add an isotherm: Interval");
  await expect(page.getByLabel("Colour at the lower end").first()).toHaveValue("#ff00ff");
  await expect(page.getByLabel("Colour at the lower end").last()).toHaveValue("#7800ff");
});
