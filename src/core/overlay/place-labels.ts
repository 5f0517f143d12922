import type { Point, Rectangle, Size } from "../measure/region";

export interface LabelRequest extends Size {
  /** What the label belongs to. It goes beside this. */
  anchor: Rectangle;
}

export interface LabelPlace extends Rectangle {
  /** From the anchor to the label, where the label had to stand off. */
  leader?: [Point, Point];
}

const GAP = 3;
const RINGS = 8;
/** So far a label stands off rather than lie on another region, whose label it would seem to be. */
const NEAR_RINGS = 3;

export function overlaps(one: Rectangle, other: Rectangle, margin = 0): boolean {
  return (
    one.x < other.x + other.width + margin &&
    other.x < one.x + one.width + margin &&
    one.y < other.y + other.height + margin &&
    other.y < one.y + one.height + margin
  );
}

/** With at least `margin` to spare on each side. */
function contains(outer: Rectangle, inner: Rectangle, margin: number): boolean {
  return (
    outer.x + margin <= inner.x &&
    outer.y + margin <= inner.y &&
    outer.x + outer.width - margin >= inner.x + inner.width &&
    outer.y + outer.height - margin >= inner.y + inner.height
  );
}

const corners = ["top-left", "top-right", "bottom-left", "bottom-right"] as const;
export type Corner = (typeof corners)[number];

/** The block of badges over an image. */
export interface BadgeBlock extends Size {
  corner: Corner;
}

/** From the room's edges, as viewer.css has it. */
const BADGE_INSET = 8;

export function badgeBounds({ corner, width, height }: BadgeBlock, room: Size): Rectangle {
  const x = corner.endsWith("left") ? BADGE_INSET : room.width - width - BADGE_INSET;
  const y = corner.startsWith("top") ? BADGE_INSET : room.height - height - BADGE_INSET;
  return { x, y, width, height };
}

/**
 * A corner that is clear of `keepClear`, and if it can be, of `ratherClear`. Badges stay where they are until they are
 * in the way, since a marker that comes and goes with the noise would otherwise keep them jumping.
 */
export function placeBadges(
  badges: BadgeBlock,
  room: Size,
  keepClear: Rectangle[],
  ratherClear: Rectangle[],
): BadgeBlock {
  const choices = [badges.corner, ...corners].map((corner) => ({ ...badges, corner }));
  const clearOf = (others: Rectangle[]): BadgeBlock | undefined =>
    choices.find((choice) => !others.some((other) => overlaps(badgeBounds(choice, room), other)));
  return clearOf([...keepClear, ...ratherClear]) ?? clearOf(keepClear) ?? badges;
}

/**
 * A place within `room` for each label, near its anchor and clear of the other labels and of `keepClear`. Earlier
 * labels choose first, so list those that keep still before those that move. Null where no place is left.
 * A label keeps off `ratherClear` too, where it can do so nearby.
 */
export function placeLabels(
  requests: LabelRequest[],
  room: Size,
  keepClear: Rectangle[] = [],
  ratherClear: Rectangle[] = [],
): (LabelPlace | null)[] {
  const taken = [...keepClear];
  return requests.map((request) => {
    if (request.width > room.width || request.height > room.height) return null;
    // What lies around the anchor itself cannot be avoided.
    const neighbours = ratherClear.filter((other) => !contains(other, request.anchor, 1));
    const nearest = (rings: number, obstacles: Rectangle[]): LabelPlace | undefined => {
      for (let ring = 0; ring < rings; ring++) {
        const place = placesAround(request, GAP + ring * (request.height + GAP), room).find(
          (candidate) => !obstacles.some((other) => overlaps(candidate, other, 1)),
        );
        if (!place) continue;
        if (ring === 0) return place;
        const from = nearestWithin(request.anchor, { x: place.x + place.width / 2, y: place.y + place.height / 2 });
        return { ...place, leader: [from, nearestWithin(place, from)] };
      }
      return undefined;
    };
    const place = nearest(NEAR_RINGS, [...taken, ...neighbours]) ?? nearest(RINGS, taken);
    if (place) taken.push(place);
    return place ?? null;
  });
}

function placesAround({ anchor, width, height }: LabelRequest, gap: number, room: Size): Rectangle[] {
  const above = anchor.y - gap - height;
  const below = anchor.y + anchor.height + gap;
  const flushRight = anchor.x + anchor.width - width;
  const level = anchor.y + (anchor.height - height) / 2;
  const beside = [
    { x: anchor.x + anchor.width + gap, y: level },
    { x: anchor.x - gap - width, y: level },
  ];
  const overOrUnder = [above, below].flatMap((y) => [anchor.x, flushRight].map((x) => ({ x, y })));
  const wanted =
    anchor.height <= height && anchor.width <= height ? [...beside, ...overOrUnder] : [...overOrUnder, ...beside];
  const origins = { x: 0, y: 0, width: Math.floor(room.width - width), height: Math.floor(room.height - height) };
  const places = wanted.map(({ x, y }) => ({
    ...nearestWithin(origins, { x: Math.round(x), y: Math.round(y) }),
    width,
    height,
  }));
  // The edge of the room may have pushed a place onto the anchor.
  return places.sort((one, other) => Number(overlaps(one, anchor)) - Number(overlaps(other, anchor)));
}

function nearestWithin({ x, y, width, height }: Rectangle, point: Point): Point {
  return { x: Math.min(Math.max(point.x, x), x + width), y: Math.min(Math.max(point.y, y), y + height) };
}
