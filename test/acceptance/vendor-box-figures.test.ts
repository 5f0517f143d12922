import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { takeReadings } from "../../src/core/measure/readings";
import type { Point, Rectangle } from "../../src/core/measure/region";
import { open, readAll } from "../files/support/frames";
import { lacksReference, referenceFolder } from "../support/outside-tools";

/** The exports are rounded to 0.001 °C. */
const TOLERANCE_C = 0.001;

test.skipIf(lacksReference).for(["e40bx-sunflower", "sc660-iguana"])(
  "boxes on %s.jpg have the figures of FLIR's own CSV export",
  async (name) => {
    const path = join(referenceFolder, "samples", "files", name);
    const frame = (await readAll(await open(`${path}.jpg`)))[0]!;
    const lines = readFileSync(`${path}.csv`, "utf8").trim().split("\n");
    const rows = lines.map((line) => line.split(/[,;]/).map(Number));
    expect([rows[0]!.length, rows.length]).toEqual([frame.width, frame.height]);

    const check = (box: Rectangle) => {
      const values = rows.slice(box.y, box.y + box.height).flatMap((row) => row.slice(box.x, box.x + box.width));
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const std = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
      const min = values.reduce((a, b) => Math.min(a, b));
      const max = values.reduce((a, b) => Math.max(a, b));
      const regions = [{ id: "box", name: "", shape: { kind: "box", ...box } as const }];
      const ours = takeReadings(frame, { regions, parameters: {} }).regions.box!;
      const errors = [ours.min - 273.15 - min, ours.max - 273.15 - max, ours.mean - 273.15 - mean, ours.std - std];
      const exportedAt = ({ x, y }: Point) => rows[y]![x];
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(TOLERANCE_C);
      expect([ours.pixels, exportedAt(ours.minAt), exportedAt(ours.maxAt)]).toEqual([values.length, min, max]);
    };

    check({ x: 0, y: 0, width: frame.width, height: frame.height });
    const side = fc.integer({ min: 1, max: 150 });
    const boxes = fc.record({ x: fc.nat(frame.width - 1), y: fc.nat(frame.height - 1), width: side, height: side });
    fc.assert(fc.property(boxes, check));
  },
);
