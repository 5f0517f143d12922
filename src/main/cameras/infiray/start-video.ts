import { InputError } from "../../../core/errors";
import type { VideoLink, VideoMode, VideoStream } from "../../transports/links";

export function sameMode(one: VideoMode, other: VideoMode): boolean {
  return one.fourcc === other.fourcc && one.width === other.width && one.height === other.height;
}

/** Asks for the first usable mode that is on offer, and takes any usable one that the driver grants. */
export async function startVideo(link: VideoLink, usable: VideoMode[], remedy: string): Promise<VideoStream> {
  const offered = await link.modes();
  // A capture interface lists a range of sizes at its largest, so a matching code alone is worth asking for.
  const asked =
    usable.find((mode) => offered.some((other) => sameMode(mode, other))) ??
    usable.find((mode) => offered.some(({ fourcc }) => fourcc === mode.fourcc)) ??
    usable[0]!;
  const stream = await link.start(asked);
  if (usable.some((mode) => sameMode(mode, stream.mode))) return stream;
  await stream.close();
  throw new InputError(`The video driver granted ${nameOf(stream.mode)} instead of ${nameOf(asked)}. ${remedy}`);
}

function nameOf({ fourcc, width, height }: VideoMode): string {
  return `${fourcc.trim()} ${width}x${height}`;
}
