import { readFileSync } from "node:fs";
import type { VideoMode } from "../../../src/main/transports/links";
import { output } from "./check";

/** One frame as v4l2-ctl captures it. */
export async function reference(path: string, { fourcc, width, height }: VideoMode) {
  const format = `--set-fmt-video=width=${width},height=${height},pixelformat=${fourcc},field=none`;
  await output("v4l2-ctl", "-d", path, format, "--stream-mmap", "--stream-count=1", "--stream-to=/tmp/reference");
  return readFileSync("/tmp/reference");
}
