import fc from "fast-check";
import { expect, test } from "vitest";
import { fitted, type Orientation, viewport } from "../../../src/core/image/viewport";
import type { Figures } from "../../../src/core/measure/figures";
import type { Rectangle, Region } from "../../../src/core/measure/region";
import { enclose } from "../../../src/core/measure/shape-bounds";
import { badgeBounds, type Corner, placeLabels } from "../../../src/core/overlay/place-labels";
import { type OverlayInput, regionOverlay } from "../../../src/core/overlay/region-overlay";
import { valueFormat } from "../../../src/core/value-format";

const room = { width: 400, height: 300 };
const sharedArea = (a: Rectangle, b: Rectangle) =>
  Math.max(Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x), 0) *
  Math.max(Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y), 0);

test("labels stay in the room and off each other, wherever their anchors are", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const anchor = fc.record({
    x: between(-50, 400),
    y: between(-50, 300),
    width: between(1, 500),
    height: between(1, 400),
  });
  const request = fc.record({ anchor, width: between(40, 160), height: fc.constant(20) });
  fc.assert(
    fc.property(fc.array(request, { minLength: 1, maxLength: 30, size: "max" }), (requests) => {
      const places = placeLabels(requests, room);
      expect(places[0]).not.toBeNull();
      const placed = places.filter((place) => place !== null);
      for (const [index, place] of placed.entries()) {
        expect(sharedArea(place, { x: 0, y: 0, ...room })).toBe(place.width * place.height);
        expect(placed.slice(0, index).filter((other) => sharedArea(place, other) > 0)).toEqual([]);
      }
    }),
  );
});

test("eight spots on one pixel all get labels, and those that stand off get leaders", () => {
  const anchor = { x: 190, y: 140, width: 18, height: 18 };
  const places = placeLabels(Array(8).fill({ anchor, width: 100, height: 20 }), room, [anchor]);
  expect(places.filter((place) => place && sharedArea(place, anchor) === 0)).toHaveLength(8);
  expect([places[0]!.leader, places[7]!.leader?.length]).toEqual([undefined, 2]);
});

const figures: Figures = {
  min: 283.15,
  max: 323.15,
  mean: 300,
  minAt: { x: 30, y: 20 },
  maxAt: { x: 5, y: 25 },
  std: 1,
  pixels: 12,
  underRange: 0,
  overRange: 1,
  withoutValue: 0,
};
const box: Region = { id: "box", name: "U1", shape: { kind: "box", x: 2, y: 3, width: 4, height: 3 } };
const sensor = { width: 40, height: 30 };
const upright: Orientation = { quarterTurns: 0, mirrored: false };

const overlayOf = (changes: Partial<OverlayInput>) =>
  regionOverlay({
    regions: [box],
    readings: { frame: figures, regions: { box: figures } },
    viewport: viewport(sensor, room, upright, fitted),
    format: valueFormat("K", "C"),
    showExtremes: true,
    labelSize: () => ({ width: 80, height: 20 }),
    ...changes,
  });

test("an outline goes around its pixels, and turns and mirrors with the image", () => {
  const boundsAt = (orientation: Orientation, screen = room) =>
    overlayOf({ viewport: viewport(sensor, screen, orientation, fitted) }).outlines[0]!.bounds;
  expect(boundsAt(upright)).toEqual({ x: 20, y: 30, width: 40, height: 30 });
  expect(boundsAt({ quarterTurns: 0, mirrored: true })).toEqual({ x: 340, y: 30, width: 40, height: 30 });
  expect(boundsAt({ quarterTurns: 1, mirrored: false }, { width: 300, height: 400 })).toEqual({
    x: 240,
    y: 20,
    width: 30,
    height: 40,
  });
});

test("markers point at their pixels, and labels mark a saturated reading", () => {
  const { markers, labels } = overlayOf({});
  expect(markers.map(({ points }) => points[0])).toEqual([
    { x: 55, y: 255 },
    { x: 305, y: 205 },
  ]);
  expect(labels.map(({ title, reading }) => `${title} ${reading}`)).toEqual([
    "U1 mean ≥ 26.85 °C",
    "Max ≥ 50.00 °C",
    "Min 10.00 °C",
  ]);
});

test("what is hidden or zoomed out of view is not drawn", () => {
  const nothing = { outlines: [], markers: [], labels: [] };
  expect(overlayOf({ regions: [{ ...box, hidden: true }], selected: "box", showExtremes: false })).toEqual(nothing);
  expect(overlayOf({ viewport: viewport(sensor, room, upright, { ...fitted, factor: 4 }) })).toEqual(nothing);
});

test("no label covers a marker, a badge or another label, and badges leave the markers free", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const pixel = fc.record({ x: between(0, 39), y: between(0, 29) });
  const shape = fc
    .tuple(pixel, between(0, 12))
    .map(([place, side]): Region["shape"] =>
      side === 0 ? { kind: "spot", ...place } : { kind: "box", ...place, width: side, height: side },
    );
  const corner = fc.constantFrom<Corner>("top-left", "top-right", "bottom-left", "bottom-right");
  const block = fc.record({ corner, width: between(40, 170), height: between(18, 60) });
  fc.assert(
    fc.property(fc.array(shape, { maxLength: 10 }), pixel, pixel, block, (shapes, minAt, maxAt, badges) => {
      const regions = shapes.map((each, index) => ({ id: `r${index}`, name: "", shape: each }));
      const readings = { frame: { ...figures, minAt, maxAt }, regions: { r0: figures } };
      const { labels, markers, badgeCorner } = overlayOf({ regions, readings, badges, selected: "r0" });
      expect(labels.length).toBeGreaterThan(0);
      const covers = [badgeBounds({ ...badges, corner: badgeCorner! }, room), ...labels];
      const marked = markers.map(({ points }) => enclose(points));
      for (const [index, cover] of covers.entries()) {
        expect([...marked, ...covers.slice(0, index)].filter((other) => sharedArea(cover, other) > 0)).toEqual([]);
      }
      const again = overlayOf({ regions, readings, badges: { ...badges, corner: badgeCorner! }, selected: "r0" });
      expect(again.badgeCorner).toBe(badgeCorner);
    }),
  );
});

test("a label gives the chosen statistic, and marks a region's own parameters", () => {
  const [label] = overlayOf({ regions: [{ ...box, emissivity: 0.6 }], labelStatistic: "min" }).labels;
  expect([label!.title, label!.reading]).toEqual(["U1 · ε 0.60", "min 10.00 °C"]);
  expect(overlayOf({ showLabels: false })).toMatchObject({ labels: [], markers: [{}, {}], outlines: [{}] });
});

test("a label stands off with a leader rather than lie on a neighbour, whose label it would seem to be", () => {
  const anchor = { x: 180, y: 130, width: 40, height: 40 };
  const [left, right] = [
    { ...anchor, x: 100 },
    { ...anchor, x: 260 },
  ];
  const overAndUnder = [100, 172].map((y) => ({ x: 0, y, width: 400, height: 28 }));
  const [place] = placeLabels([{ anchor, width: 120, height: 20 }], room, overAndUnder, [left, anchor, right]);
  expect([sharedArea(place!, left), sharedArea(place!, right), place!.leader?.length]).toEqual([0, 0, 2]);
});
