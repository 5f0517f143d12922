import { InputError } from "../../../core/errors";
import { damageWarnings } from "../damage-warnings";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import { frameOf, infoOf } from "../single-frame";
import { indexBlocks } from "./index-blocks";
import { readBlock } from "./read-block";

/** FFF, SEQ and CSQ, which are all FFF blocks back to back. */
export const readSeq: ReadFormat = async (file) => {
  if (file.read(0, 3).toString("latin1") === "AFF") {
    throw new InputError("This is FLIR's older AFF format, which Graybody cannot read. Save it as FFF or SEQ.");
  }
  const index = indexBlocks(file);
  const { starts } = index;
  if (starts.length === 0) throw damaged("it holds no whole frame");
  const first = await readBlock(file, starts[0]!);
  return {
    info: infoOf(file.name, first.info),
    embedded: first.embedded,
    warnings: damageWarnings(starts.length, index),
    damaged: index.damaged,
    untimed: first.image.timeMs === undefined,
    timeline: {
      length: starts.length,
      read: async (frame) => frameOf((frame === 0 ? first : await readBlock(file, starts[frame]!)).image, frame),
    },
  };
};
