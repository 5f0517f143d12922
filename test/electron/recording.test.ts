import { expect, test } from "vitest";
import { open } from "../files/support/frames";
import { POLL_OPTIONS, startBuiltDesktop } from "./support/built-desktop";

test("while it records the computer stays awake, and quitting asks first and finishes the file", async () => {
  const { electron, window, page, hasExited } = await startBuiltDesktop({ args: ["sim:lepton-3.5"] });
  const { powerSaveBlocker, dialog } = electron;
  const { id: source } = await page.firstSource();
  const recording = () => page.heard.sources[0]!.recording as { path: string; frames: number };
  const record = async () => {
    await page.client.call("recording.start", { source });
    await expect.poll(() => recording()?.frames ?? 0, POLL_OPTIONS).toBeGreaterThan(0);
  };
  expect(powerSaveBlocker.start).not.toHaveBeenCalled();
  await record();
  expect([powerSaveBlocker.start.mock.calls, powerSaveBlocker.stop.mock.calls]).toEqual([
    [["prevent-app-suspension"]],
    [],
  ]);
  await page.client.call("recording.stop", { source });
  await expect.poll(recording, POLL_OPTIONS).toBeUndefined();
  expect(powerSaveBlocker.stop).toHaveBeenCalledOnce();

  await record();
  const { path, frames } = recording();
  dialog.showMessageBox.mockResolvedValue({ response: 1, checkboxChecked: false });
  window.close();
  await expect.poll(() => recording().frames, POLL_OPTIONS).toBeGreaterThan(frames);
  expect(dialog.showMessageBox.mock.calls[0]![1].detail).toMatch(/A recording is being made/);
  expect(window.state.destroyed).toBe(false);

  dialog.showMessageBox.mockResolvedValue({ response: 0, checkboxChecked: false });
  window.close();
  await hasExited();
  expect((await open(path)).warnings).toEqual([]);
});
