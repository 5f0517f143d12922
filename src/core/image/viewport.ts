import { clamp } from "../clamp";
import type { Point, Size } from "../measure/region";

/** The image is mirrored left to right first, and then turned clockwise. */
export interface Orientation {
  quarterTurns: 0 | 1 | 2 | 3;
  mirrored: boolean;
}

export interface Zoom {
  /** 1 fits the whole image. */
  factor: number;
  /** The place shown in the middle, as fractions of the sensor's width and height. */
  centre: Point;
}

export const fitted: Zoom = { factor: 1, centre: { x: 0.5, y: 0.5 } };

/** No sensor pixel gets larger than this on the screen, unless fitting makes it so. */
const LARGEST_PIXEL = 64;

/** Between the sensor and the screen. Pixel (x, y) covers x to x + 1, so its middle is at x + 0.5. */
export interface Viewport {
  sensor: Size;
  screen: Size;
  /** Screen pixels to one of the sensor's. */
  scale: number;
  /** As CSS and Canvas take it. */
  matrix: [number, number, number, number, number, number];
  /** Within its bounds. */
  zoom: Zoom;
  toScreen(point: Point): Point;
  toSensor(point: Point): Point;
}

export function orientedSize({ width, height }: Size, { quarterTurns }: Orientation): Size {
  return quarterTurns % 2 ? { width: height, height: width } : { width, height };
}

export function viewport(sensor: Size, screen: Size, orientation: Orientation, wanted: Zoom): Viewport {
  // The screen as it lies along the sensor's own axes.
  const room = orientedSize(screen, orientation);
  const fit = Math.max(Math.min(room.width / sensor.width, room.height / sensor.height), 1e-6);
  const factor = clamp(wanted.factor, 1, Math.max(LARGEST_PIXEL / fit, 4));
  const scale = fit * factor;
  const keptInView = (centre: number, roomLength: number, length: number): number => {
    const half = Math.min(roomLength / scale / length / 2, 0.5);
    return clamp(centre, half, 1 - half);
  };
  const centre = {
    x: keptInView(wanted.centre.x, room.width, sensor.width),
    y: keptInView(wanted.centre.y, room.height, sensor.height),
  };
  const cos = [1, 0, -1, 0][orientation.quarterTurns]! * scale;
  const sin = [0, 1, 0, -1][orientation.quarterTurns]! * scale;
  const flip = orientation.mirrored ? -1 : 1;
  const [a, b, c, d] = [cos * flip, sin * flip, -sin, cos];
  const e = screen.width / 2 - a * centre.x * sensor.width - c * centre.y * sensor.height;
  const f = screen.height / 2 - b * centre.x * sensor.width - d * centre.y * sensor.height;
  return {
    sensor,
    screen,
    scale,
    matrix: [a, b, c, d, e, f],
    zoom: { factor, centre },
    toScreen: ({ x, y }) => ({ x: a * x + c * y + e, y: b * x + d * y + f }),
    toSensor: ({ x, y }) => ({
      x: (a * (x - e) + b * (y - f)) / scale ** 2,
      y: (c * (x - e) + d * (y - f)) / scale ** 2,
    }),
  };
}

/** The zoom of that factor which puts a place on the sensor under a place on the screen, as far as the bounds allow. */
export function zoomHolding(view: Viewport, orientation: Orientation, factor: number, held: Point, at: Point): Zoom {
  const { sensor, screen } = view;
  const trial = viewport(sensor, screen, orientation, { ...view.zoom, factor });
  const under = trial.toSensor(at);
  const { x, y } = trial.zoom.centre;
  const centre = { x: x + (held.x - under.x) / sensor.width, y: y + (held.y - under.y) / sensor.height };
  return viewport(sensor, screen, orientation, { factor, centre }).zoom;
}

/** The pixel at a place on the screen, or undefined beside the image. */
export function pixelAt(view: Viewport, point: Point): Point | undefined {
  const place = view.toSensor(point);
  const [x, y] = [Math.floor(place.x), Math.floor(place.y)];
  return x >= 0 && y >= 0 && x < view.sensor.width && y < view.sensor.height ? { x, y } : undefined;
}
