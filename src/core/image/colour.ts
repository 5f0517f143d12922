/** Red, green and blue from 0 to 255. */
export type Rgb = readonly [number, number, number];

const bytes = new Uint8ClampedArray(4).fill(255);
const pixel = new Uint32Array(bytes.buffer);

/** One pixel whose bytes in memory are R, G, B, A. Channels are rounded and clamped. */
export function packed(red: number, green: number, blue: number): number {
  bytes[0] = red;
  bytes[1] = green;
  bytes[2] = blue;
  bytes[3] = 255;
  return pixel[0]!;
}

export function unpacked(colour: number): Rgb {
  pixel[0] = colour;
  return [bytes[0]!, bytes[1]!, bytes[2]!];
}

/** Of "#rrggbb" or "rgb(r, g, b)". */
export function rgbOf(colour: string): Rgb {
  const [red, green, blue] = colour.startsWith("#")
    ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
    : colour.match(/\d+/g)!.map(Number);
  return [red!, green!, blue!];
}

export function hexOf(rgb: Rgb): string {
  return `#${unpacked(packed(...rgb))
    .map((channel) => channel.toString(16).padStart(2, "0"))
    .join("")}`;
}

/** As video has it (ITU-R BT.601). */
export function luminanceOf([red, green, blue]: Rgb): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

export function mixRgb(from: Rgb, to: Rgb, share: number): Rgb {
  return [between(from[0], to[0], share), between(from[1], to[1], share), between(from[2], to[2], share)];
}

/** The hue moves straight from one number to the other, so that blue to red passes through green. */
export function mixHsv(from: Rgb, to: Rgb, share: number): Rgb {
  const [first, last] = [hsvOf(from), hsvOf(to)];
  // A grey has no hue of its own.
  const hue = between(first.hue ?? last.hue ?? 0, last.hue ?? first.hue ?? 0, share);
  const saturation = between(first.saturation, last.saturation, share);
  const value = between(first.value, last.value, share);
  const channel = (start: number): number => {
    const sector = (start + hue) % 6;
    return value * (1 - saturation * Math.max(Math.min(sector, 4 - sector, 1), 0));
  };
  return [channel(5), channel(3), channel(1)];
}

/** The hue is in sixths of the circle. */
function hsvOf([red, green, blue]: Rgb): { hue?: number; saturation: number; value: number } {
  const value = Math.max(red, green, blue);
  const chroma = value - Math.min(red, green, blue);
  if (chroma === 0) return { saturation: 0, value };
  const [sector, lead] = value === red ? [6, green - blue] : value === green ? [2, blue - red] : [4, red - green];
  return { hue: (sector + lead / chroma) % 6, saturation: chroma / value, value };
}
