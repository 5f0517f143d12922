import { boardLandmarks } from "../../src/main/simulation/scenes/circuit-board";
import { expectReading, imageShown, placeSpot, readingOf, regionLabel } from "./support/regions";
import { expectAccessible, imageOf, numberIn } from "./support/window";
import { expect, test } from "./support/workstation";

test("a spot on the simulated Boson's blackbody reads its true temperature, live and from a snapshot", async ({
  workstation,
}) => {
  const page = await workstation.start();
  await imageShown(page);
  await expect(page.getByRole("contentinfo")).toContainText("Boson 640");
  const blackbody = {
    x: Math.floor(640 * boardLandmarks.blackbody.x),
    y: Math.floor(512 * boardLandmarks.blackbody.y),
  };

  await placeSpot(page, blackbody);
  await expectReading(page, "Spot 1", 50, 0.2);
  await expect.poll(async () => Math.abs((await numberIn(regionLabel(page, "Spot 1"))) - 50)).toBeLessThan(0.2);

  await page.keyboard.press("s");
  const snapshot = await workstation.saved(() =>
    page
      .getByRole("region", { name: "Notices" })
      .getByRole("button", { name: /^(Download|Show)$/ })
      .click(),
  );
  expect(snapshot).toMatch(/\.jpg$/);

  await workstation.chooseFile(snapshot, () => page.keyboard.press("ControlOrMeta+o"));
  await expect(page.getByRole("contentinfo")).toContainText("1 frame");
  await expect(imageOf(page)).toHaveCount(1);
  await imageShown(page);
  await placeSpot(page, blackbody);
  // One frame's noise is in the file for good.
  await expectReading(page, "Spot 1", 50, 0.3);
  expect(await readingOf(page, "Image", "min")).toBeCloseTo(15, 0);
  await expectAccessible(page);
});
