import { z } from "zod";
import type { Rectangle } from "../../core/measure/region";
import type { StoredFormat } from "../engine/storage/stored-format";

export interface WindowPlace {
  /** While it is neither maximised nor full screen. */
  bounds: Rectangle;
  maximized: boolean;
}

export const windowPlaceFormat: StoredFormat<WindowPlace> = {
  noun: "window",
  version: 1,
  schema: z.object({
    bounds: z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) }),
    maximized: z.boolean(),
  }),
};

const FIRST_SIZE = { width: 1440, height: 900 };

/**
 * Bounds that lie wholly on one screen: the one that held most of the remembered bounds, or else the middle of the
 * first. `screens` are work areas, the primary one first.
 */
export function visibleBounds(remembered: Rectangle | undefined, screens: Rectangle[]): Rectangle {
  const held = (screen: Rectangle): number => (remembered ? overlap(remembered, screen) : 0);
  const screen = screens.reduce((best, each) => (held(each) > held(best) ? each : best));
  const width = Math.min((remembered ?? FIRST_SIZE).width, screen.width);
  const height = Math.min((remembered ?? FIRST_SIZE).height, screen.height);
  const start = held(screen) > 0 ? remembered : undefined;
  const placed = (wanted: number | undefined, edge: number, room: number): number =>
    wanted === undefined ? edge + Math.floor(room / 2) : Math.min(Math.max(wanted, edge), edge + room);
  return {
    x: placed(start?.x, screen.x, screen.width - width),
    y: placed(start?.y, screen.y, screen.height - height),
    width,
    height,
  };
}

function overlap(one: Rectangle, other: Rectangle): number {
  const width = Math.min(one.x + one.width, other.x + other.width) - Math.max(one.x, other.x);
  const height = Math.min(one.y + one.height, other.y + other.height) - Math.max(one.y, other.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

export const WINDOW_LIMITS = { minWidth: 960, minHeight: 600 };
