import { beforeEach, describe, expect, test, vi } from "vitest";
import type { Region } from "../../src/core/measure/region";
import { emptyWorkspace, type Workspace } from "../../src/core/workspace";
import { beginGesture } from "../../src/renderer/ui/gestures";
import { toast } from "../../src/renderer/ui/toasts";
import { nextStepName, stepHistory } from "../../src/renderer/workspace/history";
import { updateView, updateWorkspace, workspaceOf, workspacesSent } from "../../src/renderer/workspace/store";

/** An engine that answers each call only when the test says so. */
const { listeners, calls } = vi.hoisted(() => ({
  listeners: new Map<string, (event: unknown) => void>(),
  calls: [] as { changes: unknown; resolve(answer: unknown): void; reject(error: Error): void }[],
}));
vi.mock("../../src/renderer/ui/toasts", () => ({ toast: vi.fn() }));
vi.mock("../../src/renderer/engine/engine", () => ({
  engine: {
    on: (name: string, listener: (event: unknown) => void) => listeners.set(name, listener),
    call: (_name: string, { changes }: { changes: unknown }) =>
      new Promise((resolve, reject) => calls.push({ changes, resolve, reject })),
  },
}));

const source = "camera";
const spot: Region = { id: "a", name: "Spot 1", shape: { kind: "spot", x: 1, y: 1, size: 1 } };
let revision = 0;

const settle = () => new Promise((resolve) => setImmediate(resolve));
const engineSends = (changes: Partial<Workspace>) =>
  listeners.get("workspace")!({ source, workspace: { ...emptyWorkspace, ...changes }, revision: ++revision });

async function accept() {
  calls.shift()!.resolve({ revision: ++revision });
  await settle();
}

async function acceptAll() {
  while (calls.length > 0) await accept();
}

function press(change: () => void) {
  beginGesture();
  change();
}

beforeEach(async () => {
  await acceptAll();
  listeners.get("sources")!([]);
  listeners.get("sources")!([{ id: source }]);
  engineSends({});
});

describe("the store", () => {
  test("shows a drag at once, and sends no faster than the engine answers", async () => {
    const sent = vi.fn();
    for (const horizontalFovDeg of [10, 20, 30]) updateWorkspace(source, { horizontalFovDeg });
    void workspacesSent().then(sent);
    expect(workspaceOf(source).horizontalFovDeg).toBe(30);
    expect(calls.map(({ changes }) => changes)).toEqual([{ horizontalFovDeg: 10 }]);
    await accept();
    expect(calls.map(({ changes }) => changes)).toEqual([{ horizontalFovDeg: 30 }]);
    expect(sent).not.toHaveBeenCalled();
    await accept();
    expect(sent).toHaveBeenCalled();
  });

  test("keeps a change that is on its way on top of another client's", async () => {
    updateWorkspace(source, { horizontalFovDeg: 10 });
    engineSends({ regions: [spot] });
    await accept();
    expect(workspaceOf(source)).toMatchObject({ horizontalFovDeg: 10, regions: [spot] });
  });

  test("takes back what the engine refuses, says why, and leaves no step for it", async () => {
    press(() => updateWorkspace(source, { regions: [spot] }));
    await accept();
    press(() => updateWorkspace(source, { horizontalFovDeg: 999 }));
    calls.shift()!.reject(new Error("Too wide."));
    await settle();
    expect(workspaceOf(source).horizontalFovDeg).toBeNull();
    expect(toast).toHaveBeenCalledWith({ level: "error", message: "Too wide." });
    expect(nextStepName(source, "undo")).toBe("Add Spot 1");
  });

  test("forgets a closed source, and sends nothing more for it", async () => {
    press(() => updateWorkspace(source, { regions: [spot] }));
    await accept();
    listeners.get("sources")!([]);
    updateWorkspace(source, { horizontalFovDeg: 10 });
    expect([workspaceOf(source), calls, nextStepName(source, "undo")]).toEqual([emptyWorkspace, [], undefined]);
  });
});

describe("the history", () => {
  test("takes back every kind of change in order, by name, and does them again", () => {
    const edits: [string, () => void][] = [
      ["Add Spot 1", () => updateWorkspace(source, { regions: [spot] })],
      ["Rotate the image", () => updateView(source, { orientation: { quarterTurns: 1, mirrored: false } })],
      ["Change the palette", () => updateView(source, { palette: "rainbow" })],
      ["Change the colour range", () => updateView(source, { range: { low: 280, high: 300, unit: "K" } })],
      ["Change the emissivity", () => updateWorkspace(source, { parameters: { emissivity: 0.9 } })],
      ["Change the log's interval", () => updateWorkspace(source, { logging: { intervalS: 5 } })],
      ["Rename Spot 1", () => updateWorkspace(source, { regions: [{ ...spot, name: "U1" }] })],
      ["Delete U1", () => updateWorkspace(source, { regions: [] })],
    ];
    const states = edits.map(([, edit]) => {
      const before = workspaceOf(source);
      press(edit);
      return before;
    });
    const last = workspaceOf(source);
    for (const [name] of edits.toReversed()) {
      expect(nextStepName(source, "undo")).toBe(name);
      stepHistory(source, "undo");
      expect(workspaceOf(source)).toEqual(states.pop());
    }
    expect(nextStepName(source, "undo")).toBeUndefined();
    for (const _ of edits) stepHistory(source, "redo");
    expect(workspaceOf(source)).toEqual(last);
  });

  test("makes one step of a drag, and none of the layout or of what changes nothing", () => {
    press(() => {
      for (const high of [300, 301, 302]) updateView(source, { range: { low: 280, high, unit: "K" } });
    });
    press(() => updateView(source, { inverted: false }));
    const pane = { open: true, pixels: 200 };
    press(() => updateWorkspace(source, { layout: { sources: pane, side: pane, dock: pane } }));
    stepHistory(source, "undo");
    expect(workspaceOf(source)).toMatchObject({ view: { range: null }, layout: { side: pane } });
    expect(nextStepName(source, "undo")).toBeUndefined();
  });

  test("begins with what the engine loaded, and does not skip what it changes later", async () => {
    engineSends({ regions: [spot] });
    expect(nextStepName(source, "undo")).toBeUndefined();
    press(() => updateWorkspace(source, { horizontalFovDeg: 10 }));
    await accept();
    engineSends({ regions: [], horizontalFovDeg: 10 });
    stepHistory(source, "undo");
    expect(workspaceOf(source)).toMatchObject({ regions: [spot], horizontalFovDeg: 10 });
  });

  test("has nothing to redo after a new change", () => {
    press(() => updateView(source, { inverted: true }));
    stepHistory(source, "undo");
    press(() => updateView(source, { smooth: true }));
    expect(nextStepName(source, "redo")).toBeUndefined();
  });
});
