// This folder holds what the C256 and the InfiRay USB cameras share. It is not a family of its own.

export const WIDTH = 256;
export const HEIGHT = 192;
export const PIXELS = WIDTH * HEIGHT;
export const FRAME_RATE_HZ = 25;
