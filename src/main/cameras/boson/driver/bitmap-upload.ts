import { InputError } from "../../../../core/errors";
import type { Progress } from "../../../../core/settings/controls";
import { viewOf } from "../../../../core/words";
import type { BosonClient } from "../protocol/client";
import { CHUNK_BYTES, CLEAR, PICTURE_SIZE } from "../protocol/constants";

export const IMAGE_HEADER_BYTES = 4;
const WIDTH_MULTIPLE = 8;

/** `image` is a width and a height as big-endian u16, then RGBA. It is widened with clear pixels as the core needs. */
export async function uploadBitmap(
  client: BosonClient,
  symbol: { id: number; x: number; y: number },
  image: Uint8Array,
  progress: Progress,
): Promise<void> {
  const { id, x, y } = symbol;
  const [width, height] = [viewOf(image).getUint16(0), viewOf(image).getUint16(2)];
  const rgba = image.subarray(IMAGE_HEADER_BYTES);
  if (rgba.length === 0 || rgba.length !== width * height * 4) {
    throw new InputError(
      `The image says that it is ${width}x${height}, but has ${rgba.length} bytes of pixels. Give its size, then four bytes a pixel.`,
    );
  }
  const paddedWidth = Math.ceil(width / WIDTH_MULTIPLE) * WIDTH_MULTIPLE;
  if (x + paddedWidth > PICTURE_SIZE.width || y + height > PICTURE_SIZE.height) {
    throw new InputError(
      `A bitmap of ${paddedWidth}x${height} at ${x},${y} does not fit the 640x512 picture. Move it, or use a smaller image.`,
    );
  }
  const argb = new Uint8Array(paddedWidth * height * 4).map((_, at) => (at % 4 === 0 ? CLEAR : 0));
  for (let pixel = 0; pixel < width * height; pixel++) {
    const to = 4 * (Math.floor(pixel / width) * paddedWidth + (pixel % width));
    argb[to] = CLEAR - (rgba[4 * pixel + 3]! >> 1);
    argb.set(rgba.subarray(4 * pixel, 4 * pixel + 3), to + 1);
  }
  await client.call("symbologyCreateBitmap", id, x, y, paddedWidth, height);
  for (let at = 0; at < argb.length; at += CHUNK_BYTES) {
    const chunk = argb.subarray(at, at + CHUNK_BYTES);
    await client.call("symbologySendData", id, chunk.length, chunk);
    progress((at + chunk.length) / argb.length);
  }
  await client.call("symbologyUpdateAndShow", id, 1);
}
