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

export function overlaps(one: Rectangle, other: Rectangle, margin = 0): boolean {
  return (
    one.x < other.x + other.width + margin &&
    other.x < one.x + one.width + margin &&
    one.y < other.y + other.height + margin &&
    other.y < one.y + one.height + margin
  );
}

/**
 * A place within `room` for each label, near its anchor and clear of the other labels and of `keepClear`. Earlier
 * labels choose first, so list those that keep still before those that move. Null where no place is left.
 */
export function placeLabels(requests: LabelRequest[], room: Size, keepClear: Rectangle[] = []): (LabelPlace | null)[] {
  const taken = [...keepClear];
  return requests.map((request) => {
    if (request.width > room.width || request.height > room.height) return null;
    for (let ring = 0; ring < RINGS; ring++) {
      const place = placesAround(request, GAP + ring * (request.height + GAP), room).find(
        (candidate) => !taken.some((other) => overlaps(candidate, other, 1)),
      );
      if (!place) continue;
      taken.push(place);
      if (ring === 0) return place;
      const from = nearestWithin(request.anchor, { x: place.x + place.width / 2, y: place.y + place.height / 2 });
      return { ...place, leader: [from, nearestWithin(place, from)] };
    }
    return null;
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
  const corners = { x: 0, y: 0, width: Math.floor(room.width - width), height: Math.floor(room.height - height) };
  const places = wanted.map(({ x, y }) => ({
    ...nearestWithin(corners, { x: Math.round(x), y: Math.round(y) }),
    width,
    height,
  }));
  // The edge of the room may have pushed a place onto the anchor.
  return places.sort((one, other) => Number(overlaps(one, anchor)) - Number(overlaps(other, anchor)));
}

function nearestWithin({ x, y, width, height }: Rectangle, point: Point): Point {
  return { x: Math.min(Math.max(point.x, x), x + width), y: Math.min(Math.max(point.y, y), y + height) };
}
