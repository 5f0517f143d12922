import type { Thumbnail } from "../../../../api/commands/captures";
import type { Preview } from "../../../../api/commands/sources";
import type { SourceAddress } from "../../../../api/source-state";
import { InputError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import { steadyTimeMs } from "../../../../core/frame";
import { Painter } from "../../../../core/image/painter";
import type { Source } from "../../../../core/source";
import { emptyWorkspace } from "../../../../core/workspace";
import { openFile } from "../../../files/open-file";
import { openSource } from "../../sources/open-source";
import { savedWorkspace } from "../../storage/recorded-workspace";

/** Twice the size at which it is shown, for dense screens. */
const MAX_SIDE = 128;
const painter = new Painter();

/** Of a file's first frame, in the palette that it was recorded with. Null where the file cannot be read. */
export async function makeThumbnail(path: string): Promise<Thumbnail | null> {
  let source: Source | undefined;
  try {
    source = await openFile(path, {});
    const { length, read } = source.timeline!;
    const first = await read(0);
    const durationMs = length > 1 ? steadyTimeMs(await read(length - 1)) - steadyTimeMs(first) : 0;
    const small = shrunk(first);
    const { palette, inverted } = (await savedWorkspace(source)).view;
    const rgba = new Uint8Array(4 * small.counts.length);
    painter.paint(small, { ...emptyWorkspace, view: { ...emptyWorkspace.view, palette, inverted } }, rgba);
    return { width: small.width, height: small.height, rgba, frames: length, durationMs };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  } finally {
    await source?.close();
  }
}

/** The first frame of a file as it would be read. Null for what has no timeline, such as a pipe. */
export async function previewFile(address: SourceAddress): Promise<Preview | null> {
  const source = await openSource({ ...address, uncalibrated: true });
  try {
    const { timeline, warnings } = source;
    return timeline ? { frame: await timeline.read(0), frameCount: timeline.length, warnings } : null;
  } finally {
    await source.close();
  }
}

function shrunk(frame: Frame): Frame {
  const step = Math.max(Math.max(frame.width, frame.height) / MAX_SIDE, 1);
  const width = Math.ceil(frame.width / step - 1e-9);
  const height = Math.ceil(frame.height / step - 1e-9);
  const from = (at: number): number =>
    Math.floor(Math.floor(at / width) * step) * frame.width + Math.floor((at % width) * step);
  const counts = Uint16Array.from({ length: width * height }, (_, at) => frame.counts[from(at)]!);
  const rgb =
    frame.rgb &&
    Uint8Array.from({ length: 3 * counts.length }, (_, at) => frame.rgb![3 * from(Math.floor(at / 3)) + (at % 3)]!);
  return { ...frame, width, height, counts, rgb };
}
