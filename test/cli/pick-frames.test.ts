import { expect, test } from "vitest";
import type { Frame } from "../../src/core/frame";
import type { OpenedSource } from "../../src/main/engine/sources/opened-source";
import { pickFrame } from "../../src/main/engine/sources/pick-frames";

/** A frame a second: F during a flat-field correction, a dot otherwise. */
function live(kind: OpenedSource["kind"], pattern: string): OpenedSource {
  async function* frames() {
    for (const [at, mark] of [...pattern].entries()) {
      yield { timeMs: at * 1000, status: { ffcRunning: mark === "F" } } as Frame;
    }
  }
  return { kind, info: { name: "It" }, frames } as unknown as OpenedSource;
}

const { signal } = new AbortController();

test.each([
  ["camera", "FFF..", 0, 3],
  ["simulated", "..FF.", 2, 4],
  ["camera", "F".repeat(20), 0, 10],
  ["stream", "FFF..", 1, 1],
] as const)("of a %s that sends %s, asking for frame %i gives %i", async (kind, pattern, asked, given) => {
  expect(await pickFrame(live(kind, pattern), asked, signal)).toMatchObject({
    index: given,
    frame: { timeMs: given * 1000 },
  });
});

test("a stream that ends early says how long it was", async () => {
  await expect(pickFrame(live("stream", ".."), 5, signal)).rejects.toThrow("no frame 5: It ended after 2 frames");
});
